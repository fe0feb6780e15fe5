/** Which symbols stand for which, through productions that have one symbol. */
import type { Grammar, Sym } from '../grammar/grammar';
import { unitClosure } from '../grammar/sets';

/** How many alternatives the symbol lets in, with those of the symbols that it stands for. */
export function breadthOf(grammar: Grammar, symbol: Sym): number {
  let breadth = 0;
  for (const head of unitClosure(grammar)(symbol)) breadth += grammar.productionsOf(head).length;
  return breadth;
}
