import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { bison } from '../../../server/src/dialects/bison';
import { scratchFolder } from '../../support/needs';
import { sectionsOf } from '../../support/sections';

export function read(text) {
  return bison.read({ path: 'test.y', text });
}

export function errorsOf(reading) {
  return reading.findings.filter(({ severity }) => severity === 'error');
}

export function textAt(reading, { start, end }) {
  return reading.files[0].text.slice(start, end);
}

export function productionsOf({ grammar }) {
  return grammar.productions.map((production) => grammar.show(production));
}

/** The files of a folder. In each, the text up to the first `==== name` line is `grammar`, and each such line opens a section. */
export function fixtures(folder) {
  return readdirSync(join(__dirname, folder)).map((file) => {
    const { '': grammar, ...sections } = Object.fromEntries(
      sectionsOf(readFileSync(join(__dirname, folder, file), 'utf8')),
    );
    return { name: file.replace(/\.\w+$/, '').replaceAll('-', ' '), grammar, ...sections };
  });
}

export function linesOf(section = '') {
  return section.split('\n').filter(Boolean);
}

function run(folder, program, ...args) {
  const { status, stdout, stderr } = spawnSync(program, args, {
    cwd: folder,
    encoding: 'utf8',
    timeout: 50_000,
    env: { ...process.env, LC_ALL: 'C' },
  });
  assert.equal(status, 0, `${program}: ${stderr}`);
  return stdout;
}

/** What the real Bison makes of a text: whether it accepts it, what it says, and its rules. */
export function askBison(text) {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'test.y'), text);
  const header = text.includes('api.header.include') ? ['-d'] : [];
  const { status, stderr } = spawnSync('bison', [...header, '--xml=test.xml', 'test.y'], {
    cwd: folder,
    encoding: 'utf8',
  });
  if (status !== 0) return { accepts: false, stderr };
  const unescaped = (name) =>
    name.replace(/&(quot|lt|gt|amp);/g, (_, entity) => ({ quot: '"', lt: '<', gt: '>', amp: '&' })[entity]);
  const rules = [...readFileSync(join(folder, 'test.xml'), 'utf8').matchAll(/<lhs>(.*?)<\/lhs>([^]*?)<\/rule>/g)].map(
    ([, lhs, rhs]) =>
      unescaped(`${lhs}: ${[...rhs.matchAll(/<symbol>(.*?)<\/symbol>/g)].map(([, name]) => name).join(' ') || 'ε'}`),
  );
  return { accepts: true, stderr, rules: rules.filter((rule) => !rule.startsWith('$accept')) };
}

const BUILDS = {
  c: ['gcc', '-Werror=incompatible-pointer-types', '-Werror=int-conversion', 'Parser.c'],
  cc: ['g++', '-std=c++14', 'Parser.cc'],
};

/** Builds a parser with the driver for its language, and returns what it prints for the inputs. */
export function outputOf(text, inputs) {
  const extension = text.includes('%language "c++"') ? 'cc' : 'c';
  const folder = scratchFolder();
  const [before, after] = readFileSync(join(__dirname, 'drivers', `driver.${extension}`), 'utf8').split(
    '/* The grammar goes here. */',
  );
  writeFileSync(join(folder, 'test.y'), `%code top {${before}}\n${text}\n%%\n${after}`);
  run(folder, 'bison', '-o', `Parser.${extension}`, 'test.y');
  run(folder, ...BUILDS[extension]);
  return run(folder, './a.out', ...inputs);
}
