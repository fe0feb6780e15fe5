/** Tree regular expressions over the productions of one grammar (Adams and Might, "Restricting Grammars with Tree Automata", §2.4). */
import { obtain, uniqueBy } from '../grammar/collections';
import type { Grammar, Production, Sym } from '../grammar/grammar';

/**
 * `first` and `last` go to the first and the last argument, as the paper's `left` and `right` do in trees without tokens.
 * Here `left` and `right` stop at a token, so that a spine ends at a bracket.
 */
export const DIRECTIONS = ['left', 'right', 'any', 'first', 'last'] as const;
export type Direction = (typeof DIRECTIONS)[number];

export type Pattern =
  | { readonly kind: 'anything' | 'nothing' | 'empty' }
  | { readonly kind: 'begins'; readonly tokens: readonly Sym[] }
  /** One child for each argument, or none for any arguments. */
  | { readonly kind: 'node'; readonly productions: readonly number[]; readonly children: readonly Pattern[] }
  | { readonly kind: 'hole'; readonly index: number }
  | { readonly kind: 'step'; readonly direction: Direction; readonly index: number }
  | { readonly kind: 'not'; readonly operand: Pattern }
  | { readonly kind: 'union' | 'intersection'; readonly operands: readonly Pattern[] }
  | { readonly kind: 'sequence'; readonly index: number; readonly first: Pattern; readonly second: Pattern }
  | { readonly kind: 'star'; readonly index: number; readonly body: Pattern };

export const ANYTHING: Pattern = { kind: 'anything' };

export function union(operands: readonly Pattern[]): Pattern {
  return operands.length === 1 ? operands[0] : { kind: 'union', operands };
}

export function both(a: Pattern, b: Pattern): Pattern {
  return { kind: 'intersection', operands: [a, b] };
}

export function complement(operand: Pattern): Pattern {
  return { kind: 'not', operand };
}

export function nodeOf(productions: readonly number[], children: readonly Pattern[] = []): Pattern {
  return { kind: 'node', productions, children };
}

export function step(direction: Direction): Pattern {
  return { kind: 'step', direction, index: 0 };
}

/** `path . target`. */
export function then(path: Pattern, target: Pattern): Pattern {
  return { kind: 'sequence', index: 0, first: path, second: target };
}

/** `path* . target`. */
export function along(path: Pattern, target: Pattern): Pattern {
  return then({ kind: 'star', index: 0, body: path }, target);
}

export function partsOf(pattern: Pattern): readonly Pattern[] {
  switch (pattern.kind) {
    case 'node':
      return pattern.children;
    case 'not':
      return [pattern.operand];
    case 'union':
    case 'intersection':
      return pattern.operands;
    case 'sequence':
      return [pattern.first, pattern.second];
    case 'star':
      return [pattern.body];
    default:
      return [];
  }
}

const knownHoles = new WeakMap<Pattern, readonly number[]>();

/** The indices of the holes that a sequence around the pattern would fill. */
export function holesOf(pattern: Pattern): readonly number[] {
  return obtain(knownHoles, pattern, () => {
    if (pattern.kind === 'sequence')
      return uniqueBy([
        ...holesOf(pattern.first).filter((index) => index !== pattern.index),
        ...holesOf(pattern.second),
      ]);
    return uniqueBy([...('index' in pattern ? [pattern.index] : []), ...partsOf(pattern).flatMap(holesOf)]);
  });
}

/** The positions of a production's symbols, but for mid-rule actions. */
export function writtenPositions(grammar: Grammar, { rhs }: Production): number[] {
  return [...rhs.keys()].filter((at) => grammar.symbols[rhs[at]].role !== 'action');
}

export function writtenSymbols(grammar: Grammar, { rhs }: Production): Sym[] {
  return rhs.filter((symbol) => grammar.symbols[symbol].role !== 'action');
}

/** The positions of a production's arguments: its nonterminals. */
export function argumentPositions(grammar: Grammar, production: Production): number[] {
  return writtenPositions(grammar, production).filter((at) => !grammar.isToken(production.rhs[at]));
}
