/** The table-driven LL(1) parser (Kalita et al., "Symbolic encoding of LL(1) parsing and its applications", §2.1). */
import { END, type Grammar, type Sym } from '../grammar/grammar';
import type { Tree } from '../grammar/tree';
import { ll1Table } from './table';

/** `at` is the index of the lookahead token, or the sentence's length at its end. */
export type LL1Parse =
  | { readonly outcome: 'accepted'; readonly tree: Tree }
  | { readonly outcome: 'rejected'; readonly at: number; readonly expected: readonly Sym[] }
  | { readonly outcome: 'conflict'; readonly at: number; readonly nonterminal: Sym };

/** A symbol on the stack, with the list that its tree is to join. */
interface Pending {
  readonly symbol: Sym;
  readonly siblings: Tree[];
}

/** Stops at the first cell with a conflict, so it ends on left recursion too. */
export function parseLL1(grammar: Grammar, sentence: readonly Sym[], start: Sym = grammar.starts[0]): LL1Parse {
  const table = ll1Table(grammar);
  const root: Tree[] = [];
  const stack: Pending[] = [{ symbol: start, siblings: root }];
  let at = 0;
  for (let top = stack.pop(); top; top = stack.pop()) {
    const { symbol, siblings } = top;
    const lookahead = sentence[at] ?? END;
    if (grammar.isToken(symbol)) {
      if (symbol !== lookahead) return { outcome: 'rejected', at, expected: [symbol] };
      siblings.push({ symbol, children: [] });
      if (at < sentence.length) at++;
      continue;
    }
    const [production, rival] = table.predict(symbol, lookahead);
    if (!production) return { outcome: 'rejected', at, expected: table.row(symbol).map(({ token }) => token) };
    if (rival) return { outcome: 'conflict', at, nonterminal: symbol };
    const children: Tree[] = [];
    siblings.push({ symbol, production: production.index, children });
    for (const child of production.rhs.toReversed()) stack.push({ symbol: child, siblings: children });
  }
  return at < sentence.length ? { outcome: 'rejected', at, expected: [END] } : { outcome: 'accepted', tree: root[0] };
}
