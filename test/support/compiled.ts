/** Programs that a real generator and compiler make of a grammar file. */
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { folderWith } from './product';

const OCAML = ['ocamlc', '-w', '-a', '-o', 'p', 'p.mli', 'p.ml'];
const C = ['gcc', '-w', '-o', 'p', 'p.c'];

/** For each kind of parser: its grammar's file, the name for `--generator`, and the commands that build it. */
export const TOOLCHAINS = {
  'Bison C': { file: 'p.y', generator: 'bison', steps: [['bison', '-o', 'p.c', 'p.y'], C] },
  'Bison C++': { file: 'p.y', generator: 'bison', steps: [['bison', '-o', 'p.c', 'p.y'], C.with(0, 'g++')] },
  byacc: { file: 'p.y', generator: 'byacc', steps: [['byacc', '-o', 'p.c', 'p.y'], C] },
  Menhir: { file: 'p.mly', generator: 'menhir', steps: [['menhir', 'p.mly'], OCAML] },
  ocamlyacc: { file: 'p.mly', generator: 'ocamlyacc', steps: [['ocamlyacc', 'p.mly'], OCAML] },
};

export function programsOf({ steps }) {
  return steps.map(([program]) => program);
}

/** Builds the grammar, whose epilogue has the main program. The result runs it with arguments, and gives what it prints. */
export function compiled({ file, steps }, text) {
  const cwd = folderWith({ [file]: text });
  const run = (program, args) =>
    spawnSync(program, args, { cwd, encoding: 'utf8', timeout: 50_000, maxBuffer: 2 ** 26 });
  for (const [program, ...args] of steps) {
    const { status, stderr } = run(program, args);
    if (status !== 0) throw new Error(`${program} refuses:\n${stderr}\n${text}`);
  }
  return (...args) => run(join(cwd, 'p'), args).stdout;
}
