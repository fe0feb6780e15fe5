/** Asks the real generators about a flat grammar. */
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '../support/needs';

let folder;

function run(program, flags, name, text) {
  if (!folder) {
    folder = scratchFolder();
    // Writing a real parser would take most of Bison's time.
    writeFileSync(join(folder, 'empty.m4'), '');
  }
  writeFileSync(join(folder, name), text);
  rmSync(join(folder, 'report'), { force: true });
  const { stderr } = spawnSync(program, [...flags, name], {
    cwd: folder,
    input: '',
    encoding: 'utf8',
    env: { ...process.env, LC_ALL: 'C' },
  });
  return stderr;
}

function numberIn(text, pattern) {
  const found = pattern.exec(text)?.[1] ?? '0';
  return found.toLowerCase() === 'one' ? 1 : Number(found);
}

const BISON_TYPES = { lalr: 'lalr', ielr: 'ielr', canonical: 'canonical-lr' };

export function askBison(text, construction) {
  const flags = [
    '--skeleton=./empty.m4',
    '-Wprecedence',
    '--report=state',
    '--report-file=report',
    `-Dlr.type=${BISON_TYPES[construction]}`,
  ];
  const messages = run('bison', flags, 'g.y', text);
  if (!existsSync(join(folder, 'report'))) throw new Error(`Bison built no automaton:\n${messages}`);
  const report = readFileSync(join(folder, 'report'), 'utf8');
  const total = (pattern) => [...report.matchAll(pattern)].reduce((sum, [, count]) => sum + Number(count), 0);
  return {
    messages,
    states: report.match(/^State \d+$/gm).length,
    shiftReduce: total(/^State \d+ conflicts: (\d+) shift\/reduce/gm),
    reduceReduce: total(/^State \d+ conflicts:.* (\d+) reduce\/reduce/gm),
  };
}

const MENHIR_FLAGS = { pager: [], lalr: ['--lalr'], canonical: ['--canonical'] };

export function askMenhir(text, construction) {
  const messages = run('menhir', ['--interpret', '-la', '1', ...MENHIR_FLAGS[construction]], 'g.mly', text);
  if (!messages.includes('Built an LR(1) automaton')) throw new Error(`Menhir built no automaton:\n${messages}`);
  return {
    messages,
    states: numberIn(messages, /Only (\d+) states remain/) || numberIn(messages, /LR\(1\) automaton with (\d+) states/),
    shiftReduce: numberIn(messages, /(\w+) shift\/reduce conflicts? \w+ arbitrarily/),
    reduceReduce: numberIn(messages, /(\w+) reduce\/reduce conflicts? \w+ arbitrarily/),
    endOfStream: numberIn(messages, /(\w+) (?:state )?end-of-stream conflicts? \w+ arbitrarily/),
  };
}

export function askOcamlyacc(text) {
  const messages = run('ocamlyacc', [], 'g.mly', text);
  return {
    shiftReduce: numberIn(messages, /(\d+) shift\/reduce/),
    reduceReduce: numberIn(messages, /(\d+) reduce\/reduce/),
  };
}
