/** How unlike its author it would be to write a symbol into a rule. It decides between symbols that pass the same tests. */
import { obtain } from '../grammar/collections';
import { perGrammar, type Grammar, type Sym } from '../grammar/grammar';
import { mentions, useful } from '../grammar/sets';
import { COSTS } from './costs';

const descendants = perGrammar((grammar) => {
  const known = new Map<Sym, Set<Sym>>();
  return (head: Sym) =>
    obtain(known, head, () => {
      const reached = new Set([head]);
      for (const symbol of reached)
        for (const { rhs } of grammar.productionsOf(symbol)) for (const child of rhs) reached.add(child);
      return reached;
    });
});

/** For a symbol that is new in the production `lhs: rhs`. A token that no rule stands for has no rival, and costs nothing. */
export function strangeness(grammar: Grammar, lhs: Sym, rhs: readonly Sym[], symbol: Sym): number {
  if (grammar.isToken(symbol) && !mentions(grammar)[symbol].some((user) => user.rhs.length === 1)) return 0;
  if (!grammar.isToken(symbol) && !useful(grammar)[symbol]) return COSTS.strangeness.unused;
  const siblings = grammar.productionsOf(lhs).map((production) => production.rhs);
  const standsAlike = (other: readonly Sym[]): boolean =>
    other.length > 1 && [0, -1].some((edge) => rhs.at(edge) === symbol && other.at(edge) === symbol);
  if (siblings.some(standsAlike)) return 0;
  if (symbol === lhs || siblings.some((other) => other.includes(symbol))) return COSTS.strangeness.inRule;
  const rarity = COSTS.strangeness.rarity / (1 + mentions(grammar)[symbol].length);
  return (
    rarity +
    (grammar.isToken(symbol) || descendants(grammar)(lhs).has(symbol)
      ? COSTS.strangeness.belowRule
      : COSTS.strangeness.foreign)
  );
}
