/** Tries every input, the shortest first. Inputs that leave both parsers with the same stacks are followed as one. */
import type { Budget } from '../grammar/budget';
import { obtain } from '../grammar/collections';
import { END, ERROR, type Sym } from '../grammar/grammar';
import type { Stack } from '../lr/driver';
import { ACCEPTED, Stepper } from '../lr/stepper';
import { both, BOTH, NEW, OLD, type Both, type Letter, type Sides, type Which } from './sides';

/** Where few inputs lead on, a search could go on to any length. */
const LONGEST = 40;

interface Run {
  /** Several for a GLR parser, and none after a syntax error. */
  readonly stacks: readonly Stack[];
  /** For each entry of a deterministic parser's stack, `1` if it covers tokens and `0` if not. */
  readonly covered: string;
}

interface Prefix {
  readonly start: number;
  readonly letters: readonly Letter[];
  readonly runs: Both<Run>;
  /** Whether the parsers have grouped some of it differently. */
  readonly hasParted: boolean;
}

/**
 * Returns the length up to which all inputs were tried, which is infinite if no other stacks are left.
 * @param suspect Is told of each input that the parsers may treat differently.
 */
export function tryAllInputs(
  { sides, letterCount, starts }: Sides,
  budget: Budget,
  suspect: (start: Both<Sym>, letters: readonly Letter[]) => void,
): number {
  const steppers = both((which) => Object.assign(new Stepper(sides[which].automaton), { budget }));
  const isGeneralised = sides.some(({ grammar }) => grammar.generator.generalised);
  const ids = new Map<Stack, number>();
  const keyOf = ({ start, runs, hasParted }: Prefix): string =>
    `${start} ${hasParted} ${runs.map(({ stacks, covered }) => `${stacks.map((stack) => obtain(ids, stack, () => ids.size))} ${covered}`).join(' ')}`;

  /** With the number of stretches of input that each reduction joins, where that is two or more. */
  const read = (which: Which, { stacks, covered }: Run, letter: Letter): Run & { merges: string } => {
    const { automaton, tokens } = sides[which];
    if (isGeneralised || stacks.length === 0)
      return { stacks: steppers[which].readAll(stacks, tokens[letter]), covered: '', merges: '' };
    let merges = '';
    const next = steppers[which].read(stacks[0], tokens[letter], (action) => {
      if (action.kind !== 'reduce') return void (covered += letter === END ? '0' : '1');
      const kept = covered.length - automaton.production(action.production).rhs.length;
      const joined = covered.slice(kept).replaceAll('0', '').length;
      if (joined > 1) merges += `${joined} `;
      covered = covered.slice(0, kept) + (joined > 0 ? '1' : '0');
    });
    return { stacks: next, covered: next.length > 0 ? covered : '', merges };
  };

  const followedBy = ({ start, letters, runs, hasParted }: Prefix, letter: Letter): Prefix | undefined => {
    const next = both((which) => read(which, runs[which], letter));
    const alive = next.filter(({ stacks }) => stacks.length > 0).length;
    if (alive === 0) return undefined;
    const parts = alive === 2 && (hasParted || next[OLD].merges !== next[NEW].merges);
    return { start, letters: letter === END ? letters : [...letters, letter], runs: next, hasParted: parts };
  };

  let prefixes: Prefix[] = starts.map((symbols, start) => ({
    start,
    letters: [],
    runs: both((which) => ({ stacks: symbols[which] < 0 ? [] : [steppers[which].start(symbols[which])], covered: '' })),
    hasParted: false,
  }));
  const seen = new Set<string>();
  let length = -1;
  for (; prefixes.length > 0; length++) {
    for (const prefix of prefixes) {
      const ended = followedBy(prefix, END);
      if (ended && (ended.hasParted || BOTH.some((which) => !ended.runs[which].stacks.includes(ACCEPTED))))
        suspect(starts[prefix.start], prefix.letters);
    }
    if (!steppers.every(({ isExhaustive }) => isExhaustive)) return length;
    if (length + 1 === LONGEST || prefixes.length * letterCount > budget.left) return length + 1;
    const longer: Prefix[] = [];
    for (const prefix of prefixes) {
      if (budget.left === 0) return length + 1;
      for (let letter = ERROR + 1; letter < letterCount; letter++) {
        const next = followedBy(prefix, letter);
        if (next && seen.size < seen.add(keyOf(next)).size) longer.push(next);
      }
    }
    prefixes = longer;
  }
  return isGeneralised || !steppers.every(({ isExhaustive }) => isExhaustive) ? length : Infinity;
}
