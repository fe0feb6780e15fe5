import fc from 'fast-check';
import { UNWATCHED } from '../../server/src/grammar/work';
import { perform } from '../../server/src/lsp/jobs';
import { Analysis } from '../../server/src/service/analysis';
import { unlessRefused } from '../../server/src/service/problem';
import { positionAt } from '../../server/src/service/text';
import { DEFAULT_SETTINGS } from '../../shared/settings';
import { CALCULATOR, DANGLING_ELSE, TWO_FILES } from '../support/samples';

const GRAMMARS = [
  ['bison', `%expect 1\n%left '+'\n${CALCULATOR}`],
  ['bison', DANGLING_ELSE.replace('THEN stmt\n', 'THEN { mid($1); } stmt %prec ID\n')],
  [
    'menhir',
    `${TWO_FILES['tokens.mly'].replace('%%\n', TWO_FILES['parser.mly'])}  | xs = both(expr?)+ { xs }\n%inline both(X): X X { $1 }\n`,
  ],
];
const STANDARD = [
  'definition',
  'declaration',
  'references',
  'documentHighlight',
  'rename',
  'completion',
  'documentSymbol',
  'foldingRange',
  'semanticTokens/full',
  'codeLens',
];
const METHODS = [
  'check',
  'featureChecks',
  'quickHover',
  'deepHover',
  'actions',
  ...STANDARD.map((name) => `textDocument/${name}`),
];
const SETTINGS = { ...DEFAULT_SETTINGS, 'conflicts.showResolved': true, ll1: true };

describe('a grammar with any part cut out', () => {
  it('makes no request fail but by a refusal', () => {
    const place = fc.nat({ max: 230 });
    const cases = [fc.constantFrom(...GRAMMARS), place, fc.nat({ max: 40 }), fc.tuple(place, place, place)];
    fc.assert(
      fc.property(...cases, ([format, whole], cut, length, offsets) => {
        const main = {
          path: 'a',
          uri: 'untitled:a',
          version: 1,
          text: whole.slice(0, cut) + whole.slice(cut + length),
        };
        const project = { main, format, companions: [], settings: SETTINGS };
        const analysis = new Analysis(project);
        for (const position of [cut, ...offsets].map((offset) => positionAt(main, offset))) {
          const params = {
            textDocument: main,
            position,
            range: { start: position, end: position },
            context: {},
            newName: 'other',
          };
          for (const method of METHODS)
            unlessRefused(() =>
              perform({ method, params, project, path: 'a', clientCommands: true }, analysis, UNWATCHED),
            );
        }
      }),
      { seed: 1, numRuns: 50 },
    );
  });
});
