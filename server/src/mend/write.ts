/** Writes a draft back into the file, and reads the text again to see that it does what the draft did. */
import type { Amendment, Written } from '../grammar/changes';
import type { Sym } from '../grammar/grammar';
import type { Reading } from '../grammar/reading';
import { automatonOf } from '../lr/build';
import { Difference, type Change } from './difference';
import type { Draft } from './draft';
import { Fitness } from './fitness';
import { Parser } from './parser';
import { withStandIns, withValuesPassed } from './stand-ins';
import type { Workbench } from './workbench';

export interface Manuscript {
  readonly text: string;
  readonly changes: readonly Change[];
  /** What the user must know before accepting it. */
  readonly notes: readonly string[];
  readonly conflicts: number;
}

type Outcome = Manuscript | { readonly refusal: string };

function errorCount({ findings }: Reading): number {
  return findings.filter(({ severity }) => severity === 'error').length;
}

/** `%expect` follows the new count only downwards: a new conflict is for the user to accept. */
function withExpectation(before: Parser, reread: Reading, after: Parser): string {
  const [{ text }] = reread.files;
  if (reread.expectations.length === 0 || after.conflicts >= before.conflicts) return text;
  const { shiftReduce, reduceReduce } = automatonOf(reread.grammar).counts;
  const written = reread.amend([{ kind: 'expect', shiftReduce, reduceReduce }]);
  return 'text' in written ? written.text : text;
}

function verified(
  { reading, work }: Workbench,
  draft: Draft,
  fitness: Fitness,
  difference: Difference,
  written: Written,
): Outcome {
  if ('refusal' in written) return written;
  const reread = reading.reread(written.text);
  if (errorCount(reread) > errorCount(reading)) return { refusal: 'The patched text has errors.' };

  const moved = draft.grammar.symbols.map((_, symbol) => reread.grammar.find(difference.nameOf(symbol)) ?? -1);
  const move = (symbols: readonly Sym[]): Sym[] => symbols.map((symbol) => moved[symbol] ?? -1);
  const parser = new Parser(reread.grammar, work);
  const again = new Fitness(
    parser,
    fitness.trials.map((trial) => ({ ...trial, sentence: move(trial.sentence), roots: move(trial.roots) })),
  );
  if (again.failures.some((test) => fitness.passes(test)))
    return { refusal: 'The patched text does not do what the patch did.' };
  const text = withExpectation(new Parser(reading.grammar, work), reread, parser);
  return {
    text,
    changes: difference.changes(),
    notes: [...written.notes, ...difference.notes()],
    conflicts: parser.conflicts,
  };
}

/** The amended text, in which symbols stand in for others and unit productions pass their value on. */
function keepingActions(reading: Reading, difference: Difference): Written {
  const [standIns, units] = [difference.standIns(), difference.units()];
  if (standIns.length + units.length === 0) return { refusal: 'There is no action to keep.' };
  const amendments = difference.amendments(true);
  const amended = reading.amend(amendments);
  const text = 'text' in amended ? withStandIns(reading.reread(amended.text), standIns) : undefined;
  const written =
    text === undefined
      ? { refusal: 'A symbol cannot be replaced in place.' }
      : withValuesPassed(reading.reread(text), units);
  if ('refusal' in written) return written;

  const isUnit = (amendment: Amendment): boolean =>
    amendment.kind === 'add-production' &&
    units.some(({ lhs, name }) => lhs === amendment.lhs && name === String(amendment.rhs));
  const rest = reading.amend(amendments.filter((amendment) => !isUnit(amendment)));
  const notes = standIns.map(
    ({ lhs, rhs, position, name }) =>
      `In ${lhs}, the action now gets the value of ${name} where it got that of ${rhs[position]}.`,
  );
  return { text: written.text, notes: [...('notes' in rest ? rest.notes : []), ...notes] };
}

export function write(bench: Workbench, draft: Draft, fitness: Fitness): Outcome {
  const { reading } = bench;
  const difference = new Difference(bench, draft);
  const amendments = difference.amendments(false);
  if (amendments.length === 0)
    return { text: reading.files[0].text, changes: [], notes: [], conflicts: fitness.parser.conflicts };
  const preferred = verified(bench, draft, fitness, difference, keepingActions(reading, difference));
  return 'text' in preferred ? preferred : verified(bench, draft, fitness, difference, reading.amend(amendments));
}
