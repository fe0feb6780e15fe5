/** Looks for a sentence that a change loses. */
import { perAutomaton } from '../../conflicts/items';
import { obtain } from '../../grammar/collections';
import { END, ERROR, type Grammar, type Sym } from '../../grammar/grammar';
import { lazy } from '../../grammar/lazy';
import type { Automaton } from '../../lr/automaton';
import { recognises } from '../../lr/generalised';
import { treeOf } from '../../lr/parse';
import type { Sample } from './samples';

export interface Loss extends Sample {
  /** A shorter sentence with the same fate, to show. */
  example(): readonly Sym[];
  /**
   * - `lost`: the grammar no longer has the sentence.
   * - `non-associative`: the same, because a `%nonassoc` of the file now reaches it.
   * - `unparsed`: it has, but a conflict that is left makes the new parser reject what the old one accepted.
   * - `never-parsed`: it no longer has a sentence that the old parser rejected too, in a grammar whose precedence
   *   declarations make the parser, and not the bare rules, the judge of the language.
   */
  readonly kind: 'lost' | 'non-associative' | 'unparsed' | 'never-parsed';
}

/** A parser for samples, which are spelled in the original's tokens. */
export interface Parser {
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
export function respelled(tokens: readonly Sym[], from: Grammar, to: Grammar): Sym[] {
  return tokens.map((token) => to.find(from.name(token)) ?? END);
}

/** Following every way through a long sentence takes cubic time where most states have a conflict. */
function longestToDerive({ conflicts, stateCount }: Automaton): number {
  return conflicts.length > stateCount / 2 ? 18 : Infinity;
}

function newParser(automaton: Automaton, original?: Grammar): Parser {
  const { grammar } = automaton;
  const translate = ({ start, tokens }: Sample): [readonly Sym[], Sym] => [
    original ? respelled(tokens, original, grammar) : tokens,
    grammar.starts[start],
  ];
  const once = remembered((sample) => treeOf(automaton, ...translate(sample)) !== undefined);
  const derives = remembered((sample) => {
    const [tokens, start] = translate(sample);
    return once(sample) || (automaton.conflicts.length > 0 && recognises(automaton, tokens, { start }));
  });
  return { parses: grammar.generator.generalised ? derives : once, derives, reach: longestToDerive(automaton) };
}

const ownParser = perAutomaton((automaton) => newParser(automaton));

/** @param original Given for an automaton whose grammar numbers its tokens in another way. */
export function parserFor(automaton: Automaton, original?: Grammar): Parser {
  return original ? newParser(automaton, original) : ownParser(automaton);
}

const GRAVITY: readonly Loss['kind'][] = ['never-parsed', 'unparsed', 'non-associative', 'lost'];

/** 0 for no loss, and more for a worse one. */
export function gravity(loss: Loss | undefined): number {
  return loss ? GRAVITY.indexOf(loss.kind) + 1 : 0;
}

export function isHarmless(loss: Loss | undefined): boolean {
  return gravity(loss) <= 1;
}

export function worse(a: Loss | undefined, b: Loss | undefined): Loss | undefined {
  return gravity(b) > gravity(a) ? b : a;
}

/** Cuts out stretches of tokens, the longest first, for as long as the test holds. */
function shrink(tokens: readonly Sym[], holds: (tokens: readonly Sym[]) => boolean): readonly Sym[] {
  for (let length = tokens.length - 1; length > 0; length--) {
    for (let from = 0; from + length <= tokens.length; from++) {
      const shorter = tokens.toSpliced(from, length);
      if (holds(shorter)) return shrink(shorter, holds);
    }
  }
  return tokens;
}

export class Guard {
  private readonly today: Parser;

  /** @param parserDecides Whether the language is what the generated parser accepts. */
  constructor(
    original: Automaton,
    private readonly parserDecides: boolean,
  ) {
    this.today = parserFor(original);
  }

  /** The worst loss among the samples, and of those the first. */
  loss(before: Parser, after: Parser, samples: Iterable<Sample>): Loss | undefined {
    let worst: Loss | undefined;
    for (const sample of samples) {
      const kind = this.fate(before, after, sample, worst);
      const sharesFate = (tokens: readonly Sym[]): boolean =>
        this.fate(before, after, { ...sample, tokens }, undefined) === kind;
      if (kind) worst = worse(worst, { ...sample, kind, example: lazy(() => shrink(sample.tokens, sharesFate)) });
      if (kind === 'lost') break;
    }
    return worst;
  }

  /** The parser alone says where `error` can stand, since no input contains it. */
  private fate(before: Parser, after: Parser, sample: Sample, found: Loss | undefined): Loss['kind'] | undefined {
    if (after.parses(sample)) return undefined;
    const isOwed = this.today.parses(sample);
    if (!isOwed && sample.tokens.includes(ERROR)) return undefined;
    if (!isOwed && this.parserDecides && found) return undefined;
    if (sample.tokens.length > Math.min(before.reach, after.reach))
      return isOwed && before.parses(sample) ? 'unparsed' : undefined;
    if (after.derives(sample)) return isOwed && before.parses(sample) ? 'unparsed' : undefined;
    if (!before.derives(sample)) return undefined;
    return isOwed || !this.parserDecides ? 'lost' : 'never-parsed';
  }
}
