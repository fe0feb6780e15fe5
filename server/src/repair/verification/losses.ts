/** Looks among samples for a sentence that a change loses. */
import { perAutomaton } from '../../conflicts/items';
import { obtain } from '../../grammar/collections';
import { END, ERROR, type Grammar, type Production, type Sym } from '../../grammar/grammar';
import { lazy } from '../../grammar/lazy';
import type { Tree } from '../../grammar/tree';
import type { Automaton } from '../../lr/automaton';
import { recognises } from '../../lr/generalised';
import { accepts, treeOf } from '../../lr/parse';
import { recover } from '../../lr/recovery';
import { shrink, type Sample } from '../../grammar/samples';

export interface Loss extends Sample {
  /** A shorter sentence that is lost in the same way, to show. */
  example(): readonly Sym[];
  /**
   * From the mildest to the worst:
   * - `dropped`: the old rules derive the sentence and the new ones do not, but today's parser rejects it too.
   * - `deleted`: the same, because a whole construct is gone.
   * - `regrouped`: it gets another tree than today, though no answer asks for that.
   * - `unparsed`: it parses today, and a conflict that is left makes the new parser reject it.
   * - `lost`: it parses today, and no way through the new parser accepts it.
   */
  readonly kind: (typeof KINDS)[number];
}

const KINDS = ['dropped', 'deleted', 'regrouped', 'unparsed', 'lost'] as const;

/** Whether a production stands for something that its author wants in the language. */
export function isConstruct({ rhs }: Production): boolean {
  return rhs.length > 0 && !rhs.includes(ERROR);
}

/** 0 for no loss, and more for a worse one. */
export function severity(loss: Loss | undefined): number {
  return loss ? KINDS.indexOf(loss.kind) + 1 : 0;
}

/** Whether every input that parses today still does, and as it should, and every construct stays. */
export function keepsInputs(loss: Loss | undefined): boolean {
  return severity(loss) <= 1;
}

export function shortened({ start, example }: Loss): Sample {
  return { start, tokens: example() };
}

export function worse(a: Loss | undefined, b: Loss | undefined): Loss | undefined {
  return severity(b) > severity(a) ? b : a;
}

export interface Parser {
  tree(sample: Sample): Tree | undefined;
  /** A sample with `error` is no sentence. It stands for a broken input, and parses if the parser recovers from it. */
  parses(sample: Sample): boolean;
  /** Whether any way through the open conflicts accepts. */
  derives(sample: Sample): boolean;
  /** The most tokens that `derives` should be asked about. */
  readonly reach: number;
}

function remembered(test: (sample: Sample) => boolean): (sample: Sample) => boolean {
  const known = new WeakMap<Sample, boolean>();
  return (sample) => obtain(known, sample, () => test(sample));
}

/** The same tokens as another reading of the file numbers them. */
export function respelled(tokens: readonly Sym[], from: Grammar, to: Grammar): readonly Sym[] {
  return from.symbols[END] === to.symbols[END] && from.symbols[from.tokenCount - 1] === to.symbols[to.tokenCount - 1]
    ? tokens
    : tokens.map((token) => to.find(from.name(token)) ?? END);
}

/** Following every way through a long sentence takes cubic time where most states have a conflict. */
const REACH_AMONG_MANY_CONFLICTS = 18;

function newParser(automaton: Automaton, spelling: Grammar): Parser {
  const { grammar, conflicts, stateCount } = automaton;
  const input = ({ start, tokens }: Sample): [readonly Sym[], Sym] => [
    respelled(tokens, spelling, grammar),
    grammar.starts[start],
  ];
  const tree = (sample: Sample): Tree | undefined => treeOf(automaton, ...input(sample));
  const once = remembered((sample) =>
    sample.tokens.includes(ERROR)
      ? recover(automaton, ...input(sample)).recovers
      : accepts(automaton, ...input(sample)),
  );
  const derives = remembered((sample) => {
    const [tokens, start] = input(sample);
    return once(sample) || (conflicts.length > 0 && recognises(automaton, tokens, { start }));
  });
  const reach = conflicts.length > stateCount / 2 ? REACH_AMONG_MANY_CONFLICTS : Infinity;
  return { tree, parses: once, derives, reach };
}

const parsers = perAutomaton(() => new WeakMap<Grammar, Parser>());

/** @param spelling The grammar whose numbers the samples' tokens have. */
export function parserFor(automaton: Automaton, spelling: Grammar = automaton.grammar): Parser {
  return obtain(parsers(automaton), spelling, () => newParser(automaton, spelling));
}

/** A loss of a sample, whose example is the shortest part of it that `isAlike`. */
export function lossOf(sample: Sample, kind: Loss['kind'], isAlike: (part: Sample) => boolean): Loss {
  const { start, tokens } = sample;
  return { start, tokens, kind, example: lazy(() => shrink(tokens, (part) => isAlike({ start, tokens: part }))) };
}

/** Compares the parsers of a repair's steps, on samples in the tokens of today's file. */
export class Verifier {
  private readonly today: Parser;

  constructor(private readonly original: Automaton) {
    this.today = parserFor(original);
  }

  parser(automaton: Automaton): Parser {
    return parserFor(automaton, this.original.grammar);
  }

  /**
   * The worst loss among the samples, and of those the first.
   * @param seeksDrops Without it only today's inputs count, which is much quicker.
   */
  loss(from: Automaton, to: Automaton, samples: Iterable<Sample>, seeksDrops = true): Loss | undefined {
    const [before, after] = [this.parser(from), this.parser(to)];
    let worst: Loss | undefined;
    for (const sample of samples) {
      const kind = this.kindOfLoss(before, after, sample, seeksDrops && !worst);
      if (!kind) continue;
      worst = worse(
        worst,
        lossOf(sample, kind, (part) => this.kindOfLoss(before, after, part, kind === 'dropped') === kind),
      );
      if (kind === 'lost') break;
    }
    return worst;
  }

  private kindOfLoss(before: Parser, after: Parser, sample: Sample, seeksDrops: boolean): Loss['kind'] | undefined {
    const isBroken = sample.tokens.includes(ERROR);
    if (!this.today.parses(sample)) {
      const isInReach = sample.tokens.length <= Math.min(2 * before.reach, after.reach);
      return seeksDrops && !isBroken && isInReach && !after.derives(sample) && before.derives(sample)
        ? 'dropped'
        : undefined;
    }
    if (after.parses(sample)) return undefined;
    if (isBroken || sample.tokens.length > Math.min(before.reach, after.reach) || after.derives(sample))
      return before.parses(sample) ? 'unparsed' : undefined;
    return before.derives(sample) ? 'lost' : undefined;
  }
}
