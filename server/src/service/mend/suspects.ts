/** While an example fails, the most suspicious places in the grammar. */
import type { Case } from '../../examples/cases';
import type { Work } from '../../grammar/work';
import { accusations } from '../../mend/suspects';
import { testsOf } from '../../mend/test';
import type { Analysis } from '../analysis';
import { sheetOf, type Sheet } from '../examples/sheet';
import type { Problem } from '../problem';
import { counted } from '../../grammar/words';

export const SUSPICIOUS = 'suspicious';
const MOST_MARKS = 5;
const MOST_RELATED = 5;

export function failingCases(sheet: Sheet): Case[] {
  return sheet.tests.filter((example) => sheet.run(example)?.ok === false);
}

export function suspectProblems(analysis: Analysis, work: Work): Problem[] {
  const sheet = analysis.hasGrammar && !analysis.hasErrors ? sheetOf(analysis, work) : undefined;
  if (!sheet || failingCases(sheet).length === 0) return [];
  const {
    reading,
    tests: cases,
    suite: { tokeniser },
  } = sheet;
  const { grammar } = reading;
  const found = accusations(reading, testsOf(grammar, cases, tokeniser), (name) => tokeniser.textOf(name), work);
  return found.slice(0, MOST_MARKS).map(({ production, dot, score, tests }) => {
    const { span, symbols } = reading.origin(production);
    const accusers = tests.map((test) => cases[test]);
    const isTooWide = accusers.every(({ example }) => example.kind === 'reject');
    const item = grammar.show(grammar.productions[production], isTooWide ? undefined : dot);
    return {
      severity: 'information',
      code: SUSPICIOUS,
      message: `${item} may accept too ${isTooWide ? 'much' : 'little'}: it is the likeliest cause of ${counted(accusers.length, 'failing example')} (suspicion ${score.toFixed(2)}).`,
      place: analysis.place(isTooWide ? span : (symbols[dot] ?? symbols.at(-1) ?? span)),
      related: accusers.slice(0, MOST_RELATED).map((example) => ({
        message: 'This example fails.',
        place: sheet.place(example, [0, example.tokens.length]),
      })),
      page: 'mend.md#suspicious-places',
    };
  });
}
