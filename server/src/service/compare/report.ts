/** Compares two versions of a project, for `espalier diff` and for the editor. */
import type { ComparisonReport, InputDifference } from '../../../../shared/compare';
import { compareReadings, namesOf, type Comparison, type Kind } from '../../compare/compare';
import { both, BOTH, NEW, OLD, type Both, type Which } from '../../compare/sides';
import { uniqueBy } from '../../grammar/collections';
import { ERROR } from '../../grammar/grammar';
import type { Reading } from '../../grammar/reading';
import { mentions } from '../../grammar/sets';
import type { Work } from '../../grammar/work';
import type { Analysis } from '../analysis';
import { lexiconOf } from '../examples/sheet';
import { abridged } from '../../grammar/words';
import { otherChanges } from './changes';
import { parsesOf, Speller } from './inputs';
import { Lines, VERSIONS } from './lines';
import { summaryOf } from './summary';

const MOST_NAMES = 8;

/** `%dprec` and `%merge` choose among a GLR parser's trees while it runs, so equal tables prove nothing if those differ. */
function settlesAlike(readings: Both<Reading>, { counterparts }: Comparison): boolean {
  return BOTH.every((which) => {
    const { generator, productions } = readings[which].grammar;
    return (generator.generalised ? productions : []).every(({ index }) => {
      const other = counterparts.of(which, index);
      return (
        readings[which].action(index).settlement ===
        (other === undefined ? undefined : readings[1 - which].action(other).settlement)
      );
    });
  });
}

function notesOn({ sides: { sides, renamedTokens }, verdict }: Comparison): string[] {
  const alone = BOTH.flatMap((which) => {
    const { grammar, letters } = sides[which];
    const own = letters.flatMap((letter, token) =>
      token > ERROR && sides[1 - which].tokens[letter] < 0 && mentions(grammar)[token].length > 0
        ? grammar.name(token)
        : [],
    );
    return own.length > 0 ? `Only the ${VERSIONS[which]} grammar has ${abridged(own, MOST_NAMES)}.` : [];
  });
  const pairs = renamedTokens.map(([old, now]) => `${old} is ${now}`);
  const isGeneralised = sides.some(({ grammar }) => grammar.generator.generalised);
  return [
    ...alone,
    ...(pairs.length > 0 ? [`Tokens were matched by their text: ${abridged(pairs, MOST_NAMES)}.`] : []),
    ...sides.flatMap(({ closing }) => (closing ? `${closing} was taken as the end of the input.` : [])),
    ...(isGeneralised && verdict !== 'same'
      ? ['Where a GLR parser has several trees for an input, only whether it accepts it was compared.']
      : []),
  ];
}

/** Both must have rules and no errors. */
export function comparisonReport(analyses: Both<Analysis>, work: Work): ComparisonReport {
  const readings = both((which) => analyses[which].effective(work));
  const lexicons = both((which) => lexiconOf(analyses[which]));
  const comparison = compareReadings(...readings, {
    work,
    texts: both((which) => lexicons[which].writtenTexts),
  });
  const { sides, searchedLength, sampleCount } = comparison;
  const speller = new Speller(sides, lexicons);
  const lines = new Lines(analyses, readings, comparison);
  const differences = comparison.differences.map((difference): InputDifference => {
    const { kind, letters, start } = difference;
    const which = kind === 'gained' ? NEW : OLD;
    const [old, now] = parsesOf(difference, sides, speller);
    return {
      kind,
      start: sides.starts.length > 1 ? sides.sides[which].grammar.name(start[which]) : undefined,
      tokens: namesOf(sides, which, letters),
      text: speller.text(letters),
      old,
      new: now,
      message: lines.reasonFor(difference),
      lines: lines.ofDifference(difference),
    };
  });
  const isUnsettled = !settlesAlike(readings, comparison);
  const unsettled = 'A %dprec or %merge has changed, so an ambiguous input may get another tree.';
  const isInDoubt = isUnsettled && comparison.verdict === 'same';
  return {
    verdict: isInDoubt ? 'no-difference-found' : comparison.verdict,
    summary: isInDoubt ? `The same inputs parse. ${unsettled}` : summaryOf(comparison),
    differences,
    changes: uniqueBy(otherChanges(comparison, lines, speller, work), ({ message }) => message),
    notes: [...notesOn(comparison), ...(isUnsettled && !isInDoubt ? [unsettled] : [])],
    searched: searchedLength < Infinity ? { length: searchedLength, samples: sampleCount } : undefined,
  };
}

/** What a repair or a patch of the project's grammar does to its language, with a few inputs. */
export function previewOf(analysis: Analysis, comparison: Comparison): string {
  const lexicons = both((which) => lexiconOf(analysis, comparison.sides.sides[which].grammar));
  return summaryOf(comparison, new Speller(comparison.sides, lexicons));
}

/** The inputs that an edit loses and gains, by the names of their tokens. */
export function lostAndGained(comparison: Comparison | undefined): Record<'lost' | 'gained', string[][]> {
  const sentences = (kind: Kind, which: Which): string[][] =>
    comparison?.differences.flatMap((difference) =>
      difference.kind === kind ? [namesOf(comparison.sides, which, difference.letters)] : [],
    ) ?? [];
  return { lost: sentences('lost', OLD), gained: sentences('gained', NEW) };
}
