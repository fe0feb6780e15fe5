/** What stays the same throughout the repair of one group of conflicts. */
import { groupBy, uniqueBy } from '../grammar/collections';
import { lazy } from '../grammar/lazy';
import type { Reading } from '../grammar/reading';
import { UNWATCHED, type Work } from '../grammar/work';
import type { Conflict } from '../lr/automaton';
import type { Form, RepairOptions, Witness } from './dialogue';
import { groupOf, type Dispute } from './disputes';
import { Trial } from './trial';
import { Guard } from './verification/guard';
import { generalSamples, type Sample } from './verification/samples';

/** How many sentences each candidate is tried on, and how many more the final text. */
const QUICK_SAMPLES = 240;
const THOROUGH_SAMPLES = 1200;

export interface Setting {
  readonly reading: Reading;
  readonly first: Trial;
  readonly work: Work;
  readonly witnesses: readonly Witness[];
  readonly form?: Form;
  readonly isSecondTry: boolean;
  readonly guard: Guard;
  readonly group: readonly Dispute[];
  /** The disputes of a trial that this group must settle. Another group's become so once the repair has multiplied them. */
  ours(trial: Trial): Dispute[];
  samples(): readonly Sample[];
  moreSamples(): readonly Sample[];
}

/** Whether precedence declarations already make the parser accept less than the rules derive. */
export function precedenceShapesLanguage(reading: Reading, work: Work = UNWATCHED): boolean {
  return Trial.first(reading.grammar, work).automaton.resolutions().length > 0;
}

export interface SettingOptions extends RepairOptions {
  /** Whether the language is what the generated parser accepts. By default, where precedence settles some conflict. */
  readonly parserDecides?: boolean;
  /** Set where only this form is wanted. */
  readonly form?: Form;
  /** Set where the conflicts are what an earlier repair left. They get less effort, and no question without a sound answer. */
  readonly isSecondTry?: boolean;
}

export function settingFor(reading: Reading, conflicts: readonly Conflict[], options: SettingOptions): Setting {
  const { work = UNWATCHED, witnesses = [], parserDecides = precedenceShapesLanguage(reading, work) } = options;
  const { grammar } = reading;
  const first = Trial.first(grammar, work);
  const group = groupOf(grammar, first.disputes, conflicts);
  const ours = new Set(group.map(({ pair }) => pair));
  const foreign = groupBy(
    first.disputes.filter(({ pair }) => !ours.has(pair)),
    ({ pair }) => pair,
  );
  const heads = uniqueBy(
    group.flatMap(({ reduction, rival }) => [first.automaton.production(reduction).lhs, rival.production.lhs]),
  );
  const nearby = grammar.productions.filter(
    ({ lhs, rhs }) => heads.includes(lhs) || rhs.some((symbol) => heads.includes(symbol)),
  );
  return {
    reading,
    first,
    work,
    witnesses,
    group,
    form: options.form,
    isSecondTry: options.isSecondTry ?? false,
    guard: new Guard(first.automaton, parserDecides),
    ours: ({ disputes }) =>
      [...groupBy(disputes, ({ pair }) => pair)].flatMap(([pair, alike]) =>
        alike.length > (foreign.get(pair)?.length ?? 0) ? alike : [],
      ),
    samples: lazy(() => generalSamples(grammar, QUICK_SAMPLES, 1, nearby)),
    moreSamples: lazy(() => generalSamples(grammar, THOROUGH_SAMPLES, 2, nearby)),
  };
}
