import { dialectFor } from '../server/src/dialects';
import { Grammar } from '../server/src/grammar/grammar';
import { buildAutomaton } from '../server/src/lr/build';
import { BISON, MENHIR } from './support/large';
import { corpusFile, median, timedProgram, warm } from './support/measure';
import type { Section } from './support/section';

const CASES = [
  { what: 'PostgreSQL, LALR(1)', file: 'bison/postgres.y', construction: 'lalr', peer: BISON },
  { what: 'PostgreSQL, IELR(1)', file: 'bison/postgres.y', construction: 'ielr', peer: [...BISON, '-Dlr.type=ielr'] },
  {
    what: 'jq, canonical LR(1)',
    file: 'bison/jq.y',
    construction: 'canonical',
    peer: [...BISON, '-Dlr.type=canonical-lr'],
  },
  { what: 'OCaml, Pager', file: 'menhir/ocaml.mly', construction: 'pager', peer: MENHIR },
  { what: 'OCaml, LALR(1)', file: 'menhir/ocaml.mly', construction: 'lalr', peer: [...MENHIR, '--lalr'] },
] as const;

export const section: Section = {
  title: 'Building automata',
  method: `From a grammar that has been read to its conflicts, in a warm process. The generator's time is that of its whole run,
    reading included, so these ratios show only what share of an edit's budget the construction takes.`,
  needs: ['shared', 'bison', 'menhir'],
  *measure() {
    for (const { what, file, construction, peer } of CASES) {
      const source = corpusFile(file);
      const { grammar } = dialectFor(file).read(source);
      const build = () => buildAutomaton(new Grammar(grammar), { construction });
      yield {
        what: `${what}: ${build().counts.states.toLocaleString('en-US')} states`,
        value: warm(build),
        unit: 'ms',
        peer: { name: peer[0], value: median([1, 2, 3].map(() => timedProgram([...peer, source.path]))) },
      };
    }
  },
};
