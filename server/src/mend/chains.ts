/** Which symbols stand for which, through productions that have one symbol. */
import { perGrammar, type Grammar, type Sym } from '../grammar/grammar';

/** For each symbol, itself and then those that it derives by unit productions, the nearest first. */
export const narrower = perGrammar((grammar): readonly ReadonlySet<Sym>[] =>
  grammar.symbols.map((_, symbol) => {
    const reached = new Set([symbol]);
    for (const wide of reached)
      for (const { rhs } of grammar.productionsOf(wide)) if (rhs.length === 1) reached.add(rhs[0]);
    return reached;
  }),
);

/** How many alternatives the symbol lets in, with those of the symbols that it stands for. */
export function breadthOf(grammar: Grammar, symbol: Sym): number {
  let breadth = 0;
  for (const head of narrower(grammar)[symbol]) breadth += grammar.productionsOf(head).length;
  return breadth;
}
