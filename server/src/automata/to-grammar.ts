/** From a tree automaton back to a grammar. */
import { Grammar, type GrammarSymbol, type Production } from '../grammar/grammar';
import type { TreeAutomaton } from './automaton';

/** The grammar whose symbols are the states, over the tokens of `like`. */
export function toGrammar(like: Grammar, { leafCount, states, roots }: TreeAutomaton): Grammar {
  const productions: Production[] = [];
  states.forEach(({ transitions }, lhs) => {
    for (const { children } of transitions) productions.push({ index: productions.length, lhs, rhs: children });
  });
  const symbols = states.map(({ sort }, state): GrammarSymbol =>
    state < leafCount ? like.symbols[state] : { name: `${like.name(sort)}'${state}`, role: 'rule' },
  );
  return new Grammar({ symbols, productions, starts: roots, generator: like.generator });
}
