/**
 * The fewest inserted, deleted or replaced tokens that make the generated parser accept a sentence: the task of
 * "Symbolic encoding of LL(1) parsing and its applications", §6, by a search on the LR tables in place of a solver.
 *
 * Round k holds every configuration (stack, position) that k edits and no fewer can reach. The edits may stand anywhere,
 * not only where the error shows, and those nearest to it are tried first. Most edits either fail within a token or two,
 * or lead back to a configuration that is already known, so a round is about linear in the one before.
 */
import { Budget } from '../grammar/budget';
import { groupBy, obtain, uniqueBy } from '../grammar/collections';
import { ERROR, type Sym } from '../grammar/grammar';
import { UNWATCHED, type Work } from '../grammar/work';
import type { Automaton } from '../lr/automaton';
import type { Stack } from '../lr/driver';
import { ACCEPTED, Stepper } from '../lr/stepper';

export type TokenEdit =
  | { readonly kind: 'delete'; readonly at: number }
  | { readonly kind: 'insert' | 'replace'; readonly at: number; readonly token: Sym };

export interface Correction {
  /** From left to right, at positions of the faulty sentence. */
  readonly edits: readonly TokenEdit[];
  readonly sentence: readonly Sym[];
  /** Whether the search has shown that no correction has fewer edits. */
  readonly isFewest: boolean;
}

/** The parser actions that each round may take. A round that runs out keeps what it has, and the result may then be longer than it must. */
const ROUND_EFFORT = [3_000_000, 600_000, 200_000];
const LATER_ROUND_EFFORT = 20_000;
const EFFORT_PER_TOKEN = 20;
const GENERALISED_SHARE = 0.1;
const MOST_ROUNDS = 50;
/** How many more positions are tried for other corrections once there is one. */
const POSITIONS_AFTER_SUCCESS = 3;
const MOST_CORRECTIONS = 5;

interface Configuration {
  readonly stack: Stack;
  readonly at: number;
  readonly edits: readonly TokenEdit[];
}

class Search {
  private readonly stepper: Stepper;
  /** For each stack, the positions at which it has been reached, and whether the rest of the sentence parses from there. */
  private readonly reached = new Map<Stack, Map<number, boolean>>();
  private readonly tokens: readonly Sym[];
  private round: Configuration[] = [];
  private readonly found: (readonly TokenEdit[])[] = [];
  private isExhaustive = true;

  constructor(
    automaton: Automaton,
    private readonly sentence: readonly Sym[],
    private readonly work: Work,
  ) {
    this.stepper = new Stepper(automaton);
    const uses = groupBy(sentence, (token) => token);
    const frequency = (token: Sym): number => uses.get(token)?.length ?? 0;
    const all = Array.from({ length: automaton.grammar.tokenCount }, (_, token) => token);
    this.tokens = all.slice(ERROR + 1).sort((a, b) => frequency(b) - frequency(a));
  }

  run(roots: readonly Sym[]): Correction[] {
    this.allow(ROUND_EFFORT[0]);
    for (const root of roots) this.parseOn(this.stepper.start(root), 0, []);
    let fallback: readonly TokenEdit[] | undefined;
    let isFewest = true;
    for (let cost = 1; this.found.length === 0 && this.round.length > 0 && cost <= MOST_ROUNDS; cost++) {
      const previous = this.round.sort((a, b) => b.at - a.at);
      const ending = this.cutShort(previous[0]);
      if (ending && ending.length < (fallback?.length ?? Infinity)) fallback = ending;
      if (fallback && fallback.length < cost) break;
      isFewest = this.isExhaustive && (cost === 1 || this.stepper.isExhaustive);
      this.allow(ROUND_EFFORT[cost - 1] ?? LATER_ROUND_EFFORT);
      this.nextRound(previous);
    }
    if (this.found.length > 0)
      return varied(this.found, (edits) => ({ edits, sentence: edited(this.sentence, edits), isFewest }));
    return fallback ? [{ edits: fallback, sentence: edited(this.sentence, fallback), isFewest: false }] : [];
  }

  /** Any round may also read the sentence once. A GLR parser gets less: with each action it makes a new stack. */
  private allow(effort: number): void {
    const share = this.stepper.automaton.grammar.generator.generalised ? GENERALISED_SHARE : 1;
    this.stepper.budget = new Budget(effort * share + this.sentence.length * EFFORT_PER_TOKEN, this.work);
  }

  private hasRunOut(): boolean {
    if (this.stepper.budget?.left !== 0) return false;
    this.isExhaustive = false;
    return true;
  }

  private nextRound(previous: readonly Configuration[]): void {
    let lastPosition = 0;
    this.round = [];
    for (const configuration of previous) {
      this.work.checkpoint();
      if (configuration.at < lastPosition || this.hasRunOut()) return;
      const hadNone = this.found.length === 0;
      this.tryEdits(configuration);
      if (hadNone && this.found.length > 0) lastPosition = configuration.at - POSITIONS_AFTER_SUCCESS;
    }
  }

  private tryEdits({ stack, at, edits }: Configuration): void {
    const options = this.tokens.flatMap((token) => this.stepper.read(stack, token).map((next) => ({ token, next })));
    for (const { token, next } of options) this.parseOn(next, at, [...edits, { kind: 'insert', at, token }]);
    if (at === this.sentence.length) return;
    this.parseOn(stack, at + 1, [...edits, { kind: 'delete', at }]);
    for (const { token, next } of options) this.parseOn(next, at + 1, [...edits, { kind: 'replace', at, token }]);
  }

  /** Reads on without further edits, and adds each new configuration to the round. */
  private parseOn(from: Stack, position: number, edits: readonly TokenEdit[]): void {
    const first = this.round.length;
    const pending = [{ stack: from, at: position, edits }];
    let succeeds = false;
    for (let next = pending.pop(); next && !succeeds && !this.hasRunOut(); next = pending.pop()) {
      const { stack, at } = next;
      if (stack === ACCEPTED) continue;
      const positions = obtain(this.reached, stack, () => new Map());
      succeeds = positions.get(at) ?? (at === this.sentence.length && this.stepper.accepts(stack));
      if (positions.has(at)) continue;
      positions.set(at, false);
      this.round.push(next);
      if (at < this.sentence.length)
        for (const shifted of this.stepper.read(stack, this.sentence[at]))
          pending.push({ stack: shifted, at: at + 1, edits });
    }
    if (!succeeds) return;
    this.found.push(edits);
    // Of a GLR parser's configurations, some lie on branches that failed.
    if (!this.stepper.automaton.grammar.generator.generalised)
      for (const { stack, at } of this.round.slice(first)) this.reached.get(stack)?.set(at, true);
  }

  /** The correction that drops the rest of the sentence, and closes all that is open. */
  private cutShort({ stack, at, edits }: Configuration): TokenEdit[] | undefined {
    const ending = this.stepper.shortestEnding(stack);
    if (!ending || ending.includes(ERROR) || !this.stepper.accepts(stack, ending)) return undefined;
    const rest = this.sentence.length - at;
    const changes = Array.from({ length: Math.max(rest, ending.length) }, (_, i): TokenEdit => {
      if (i >= ending.length) return { kind: 'delete', at: at + i };
      return { kind: i < rest ? 'replace' : 'insert', at: at + Math.min(i, rest), token: ending[i] };
    });
    return [...edits, ...changes.filter((edit) => edit.kind !== 'replace' || edit.token !== this.sentence[edit.at])];
  }
}

function edited(sentence: readonly Sym[], edits: readonly TokenEdit[]): Sym[] {
  const result = [...sentence];
  for (const edit of edits.toReversed())
    result.splice(edit.at, edit.kind === 'insert' ? 0 : 1, ...(edit.kind === 'delete' ? [] : [edit.token]));
  return result;
}

/** One correction of each shape first, and then those that differ only in the tokens that they put in. */
function varied(
  found: readonly (readonly TokenEdit[])[],
  correct: (edits: readonly TokenEdit[]) => Correction,
): Correction[] {
  const shapes = uniqueBy(found, (edits) => edits.map(({ kind, at }) => `${kind} ${at}`).join());
  const corrections = [...shapes, ...found].slice(0, 4 * MOST_CORRECTIONS).map(correct);
  return uniqueBy(corrections, ({ sentence }) => sentence.join()).slice(0, MOST_CORRECTIONS);
}

/** A few corrections with equally many edits, the likeliest first. There are none only where no short sentence can be finished. */
export function correctionsOf(
  automaton: Automaton,
  sentence: readonly Sym[],
  roots = automaton.grammar.starts,
  work: Work = UNWATCHED,
): Correction[] {
  return new Search(automaton, sentence, work).run(roots);
}
