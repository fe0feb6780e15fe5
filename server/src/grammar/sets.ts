/** Nullable, productive and reachable symbols, FIRST and FOLLOW. Each is computed once for a grammar. */
import { BitSet } from './bitset';
import { obtain } from './collections';
import { END, perGrammar, type Grammar, type Production, type Sym } from './grammar';

/** For each symbol, the productions that mention it, once for each mention. */
export const mentions = perGrammar((grammar): readonly (readonly Production[])[] => {
  const found: Production[][] = grammar.symbols.map(() => []);
  for (const production of grammar.productions) for (const symbol of production.rhs) found[symbol].push(production);
  return found;
});

/** Marks the seeds, then each head with a production whose symbols are all marked. */
function derivable(grammar: Grammar, seeds: Sym[]): Uint8Array {
  const marked = new Uint8Array(grammar.symbols.length);
  const missing = grammar.productions.map(({ rhs }) => rhs.length);
  const pending = [...seeds, ...grammar.productions.filter(({ rhs }) => rhs.length === 0).map(({ lhs }) => lhs)];
  const uses = mentions(grammar);
  for (const symbol of pending) {
    if (marked[symbol]) continue;
    marked[symbol] = 1;
    for (const { index, lhs } of uses[symbol]) if (--missing[index] === 0) pending.push(lhs);
  }
  return marked;
}

/** 1 for each symbol that derives the empty sentence. */
export const nullable = perGrammar((grammar) => derivable(grammar, []));

/** 1 for each symbol that derives some sentence. */
export const productive = perGrammar((grammar) =>
  derivable(
    grammar,
    Array.from({ length: grammar.tokenCount }, (_, token) => token),
  ),
);

/** 1 for each symbol that stands in the derivation of some sentence. */
export const useful = perGrammar((grammar) => {
  const derives = productive(grammar);
  const reached = new Uint8Array(grammar.symbols.length);
  const pending = grammar.starts.filter((start) => derives[start]);
  for (const symbol of pending) {
    if (reached[symbol]) continue;
    reached[symbol] = 1;
    for (const { rhs } of grammar.productionsOf(symbol)) {
      if (rhs.every((child) => derives[child])) for (const child of rhs) if (!reached[child]) pending.push(child);
    }
  }
  return reached;
});

/** The nonterminals that derive themselves alone, and those that derive such a one alone. */
export const cyclic = perGrammar((grammar): ReadonlySet<Sym> => {
  const vanishes = nullable(grammar);
  const left = new Set(grammar.nonterminals);
  const leadsOn = ({ rhs }: Production): boolean =>
    rhs.some((symbol, i) => left.has(symbol) && rhs.every((other, j) => i === j || vanishes[other]));
  const pending = new Set(left);
  for (const symbol of pending) {
    pending.delete(symbol);
    if (grammar.productionsOf(symbol).some(leadsOn) || !left.delete(symbol)) continue;
    for (const { lhs } of mentions(grammar)[symbol]) pending.add(lhs);
  }
  return left;
});

/** The symbol itself, and those that it derives by productions of one symbol, the nearest first. */
export const unitClosure = perGrammar((grammar) => {
  const known = new Map<Sym, Set<Sym>>();
  return (symbol: Sym) =>
    obtain(known, symbol, () => {
      const reached = new Set([symbol]);
      for (const next of reached)
        for (const { rhs } of grammar.productionsOf(next)) if (rhs.length === 1) reached.add(rhs[0]);
      return reached;
    });
});

/** Grows the sets until `sets[to]` contains `sets[from]` for each `to` in `flowsInto[from]`. */
function propagate(sets: BitSet[], flowsInto: Set<Sym>[]): BitSet[] {
  const pending = new Set(sets.keys());
  for (const from of pending) {
    pending.delete(from);
    for (const to of flowsInto[from]) if (sets[to].addAll(sets[from])) pending.add(to);
  }
  return sets;
}

/** FIRST of each symbol, without ε: ask `nullable` for that. */
export const first = perGrammar((grammar): readonly BitSet[] => {
  const vanishes = nullable(grammar);
  const sets = grammar.symbols.map((_, symbol) =>
    BitSet.of(grammar.tokenCount, grammar.isToken(symbol) ? [symbol] : []),
  );
  const flowsInto = grammar.symbols.map(() => new Set<Sym>());
  for (const { lhs, rhs } of grammar.productions) {
    for (const symbol of rhs) {
      if (grammar.isToken(symbol)) sets[lhs].add(symbol);
      else flowsInto[symbol].add(lhs);
      if (!vanishes[symbol]) break;
    }
  }
  return propagate(sets, flowsInto);
});

/** FIRST of `symbols` from position `from` on. */
export function firstOfSequence(grammar: Grammar, symbols: readonly Sym[], from = 0): BitSet {
  const set = BitSet.empty(grammar.tokenCount);
  for (let i = from; i < symbols.length; i++) {
    set.addAll(first(grammar)[symbols[i]]);
    if (!nullable(grammar)[symbols[i]]) break;
  }
  return set;
}

/** Whether `symbols`, from position `from` on, derive the empty sentence. */
export function isNullableSequence(grammar: Grammar, symbols: readonly Sym[], from = 0): boolean {
  const vanishes = nullable(grammar);
  for (let i = from; i < symbols.length; i++) if (!vanishes[symbols[i]]) return false;
  return true;
}

/** FOLLOW of each nonterminal. `END` follows the start symbols. */
export const follow = perGrammar((grammar): readonly BitSet[] => {
  const sets = grammar.symbols.map(() => BitSet.empty(grammar.tokenCount));
  const flowsInto = grammar.symbols.map(() => new Set<Sym>());
  const [firsts, vanishes] = [first(grammar), nullable(grammar)];
  for (const start of grammar.starts) sets[start].add(END);
  for (const { lhs, rhs } of grammar.productions) {
    rhs.forEach((symbol, i) => {
      if (grammar.isToken(symbol)) return;
      let next = i + 1;
      for (; next < rhs.length; next++) {
        sets[symbol].addAll(firsts[rhs[next]]);
        if (!vanishes[rhs[next]]) break;
      }
      if (next === rhs.length) flowsInto[lhs].add(symbol);
    });
  }
  return propagate(sets, flowsInto);
});
