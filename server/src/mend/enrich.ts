/** Sentences that put a grammar to the test: context-dependent rule coverage (Lämmel, "Grammar Testing"), as in the paper's §2.2 and §3.7. */
import { uniqueBy } from '../grammar/collections';
import { inShortestSentence } from '../grammar/contexts';
import type { Grammar, Production, Sym } from '../grammar/grammar';
import { hasSentence } from '../grammar/sentences';
import { frontier, leaf, node, type Tree } from '../grammar/tree';
import { unitClosure } from '../grammar/sets';
import type { Draft } from './draft';

type Sentence = readonly Sym[];

function sentencesAround(grammar: Grammar, trees: readonly Tree[]): Sentence[] {
  const honest = trees.filter((tree) => frontier(tree).every((symbol) => hasSentence(grammar, symbol)));
  return uniqueBy(honest.flatMap((tree) => inShortestSentence(grammar, tree) ?? []).map(frontier), String);
}

/** The symbol with each of its alternatives, and with those of the symbols that it stands for. */
function expansions(grammar: Grammar, symbol: Sym, throughChains: boolean): Tree[] {
  return [...(throughChains ? unitClosure(grammar)(symbol) : [symbol])].flatMap((head) =>
    grammar.productionsOf(head).map((production) => node(production)),
  );
}

function withChild(production: Production, position: number, child: Tree): Tree {
  return node(production, production.rhs.map(leaf).with(position, child));
}

function inEachContext(grammar: Grammar, productions: readonly Production[], throughChains: boolean): Tree[] {
  return productions.flatMap((production) =>
    production.rhs.flatMap((symbol, position) =>
      expansions(grammar, symbol, throughChains).map((child) => withChild(production, position, child)),
    ),
  );
}

/** One sentence for each production, then one for each production at each place where its head is used, or of those an even share that keeps near the limit. */
export function coverage(grammar: Grammar, limit = Infinity): Sentence[] {
  const plain = grammar.productions.map((production) => node(production));
  const nested = plain.length < limit ? inEachContext(grammar, grammar.productions, false) : [];
  const stride = Math.max(1, Math.ceil(nested.length / Math.max(1, limit - plain.length)));
  return sentencesAround(grammar, [...plain, ...nested.filter((_, i) => i % stride === 0)]);
}

function patchedProductions({ grammar, rules }: Draft): Production[] {
  return grammar.productions.filter(({ index }) => rules[index].madeBy);
}

/** Sentences that use the patched productions in every way: if a patch accepts too much, one of them is likely to show it. */
export function patchCoverage(draft: Draft): Sentence[] {
  const { grammar } = draft;
  const patched = patchedProductions(draft);
  const asChildren = grammar.productions.flatMap((parent) =>
    parent.rhs.flatMap((symbol, position) =>
      patched
        .filter(({ lhs }) => unitClosure(grammar)(symbol).has(lhs))
        .map((child) => withChild(parent, position, node(child))),
    ),
  );
  return sentencesAround(grammar, [
    ...patched.map((production) => node(production)),
    ...inEachContext(grammar, patched, true),
    ...asChildren,
  ]);
}

/** Sentences just beyond the patches, with a wider symbol for one that a patch brought in: if a patch accepts too little, they show it. */
export function beyondPatches(draft: Draft): Sentence[] {
  const { grammar, rules } = draft;
  const trees = patchedProductions(draft).flatMap((production) =>
    rules[production.index].body.flatMap(({ symbol, kept }, position) => {
      const wider =
        kept === undefined
          ? grammar.nonterminals.filter((other) => other !== symbol && unitClosure(grammar)(other).has(symbol))
          : [];
      return wider
        .flatMap((other) => expansions(grammar, other, false))
        .map((child) => withChild(production, position, child));
    }),
  );
  return sentencesAround(grammar, trees);
}
