/** Two grammars over one alphabet. A letter is a token of either, and is one letter where both have the token. */
import { Conventions, type TokenTexts } from '../grammar/conventions';
import { END, ERROR, Grammar, type GrammarSymbol, type Sym } from '../grammar/grammar';
import { mentions } from '../grammar/sets';
import type { Work } from '../grammar/work';
import { withActions, type Action, type Automaton } from '../lr/automaton';
import { automatonOf } from '../lr/build';

/** The old grammar's tokens keep their numbers, and those that only the new one has come after them. */
export type Letter = number;

/** Something of the old grammar, and the same of the new one. */
export type Both<T> = readonly [T, T];
export type Which = 0 | 1;
export const OLD = 0;
export const NEW = 1;
export const BOTH: Both<Which> = [OLD, NEW];

export function both<T>(make: (which: Which) => T): Both<T> {
  return [make(OLD), make(NEW)];
}

export interface Side {
  readonly grammar: Grammar;
  readonly automaton: Automaton;
  /** By letter. -1 where the grammar lacks it. */
  readonly tokens: readonly Sym[];
  /** By token. */
  readonly letters: readonly Letter[];
  /** The name of a token such as `EOF` that ends each of its sentences, where the other grammar has none. It is read as `END`. */
  readonly closing?: string;
}

export interface Sides {
  readonly sides: Both<Side>;
  readonly letterCount: number;
  /** The start symbols that stand for each other, in the order of their names. -1 where a grammar has none. */
  readonly starts: readonly Both<Sym>[];
  /** Tokens that are taken as one for their text, though their names differ. */
  readonly renamedTokens: readonly Both<string>[];
}

type Spelling = (token: GrammarSymbol, which: Which) => string | undefined;

/** For each token of the new grammar, that of the old. Each way to spell a token is tried on those that the earlier ways leave. */
function pairTokens(grammars: Both<Grammar>, spellings: readonly Spelling[]): Map<Sym, Sym> {
  const pairs = new Map([END, ERROR].map((token) => [token, token]));
  const open = both(
    (which) => new Map([...grammars[which].symbols.slice(0, grammars[which].tokenCount).entries()].slice(2)),
  );
  for (const spelling of spellings) {
    const known = new Map([...open[OLD]].reverse().map(([token, symbol]) => [spelling(symbol, OLD), token]));
    known.delete(undefined);
    for (const [token, symbol] of open[NEW]) {
      const old = known.get(spelling(symbol, NEW));
      if (old === undefined || !open[OLD].delete(old)) continue;
      open[NEW].delete(token);
      pairs.set(token, old);
    }
  }
  return pairs;
}

/** Whether the token is the last of every sentence, and stands nowhere else. */
function closesSentences(grammar: Grammar, token: Sym): boolean {
  const closers = new Set([token]);
  for (const symbol of closers)
    for (const { lhs, rhs } of mentions(grammar)[symbol]) {
      if (rhs.indexOf(symbol) < rhs.length - 1) return false;
      closers.add(lhs);
    }
  const isClosed = (symbol: Sym): boolean =>
    closers.has(symbol) &&
    grammar.productionsOf(symbol).every(({ rhs }) => closers.has(rhs.at(-1) ?? -1) || rhs.includes(ERROR));
  return [...closers, ...grammar.starts].every(isClosed);
}

function withEndFor(grammar: Grammar, token: Sym): Grammar {
  return new Grammar({
    symbols: grammar.symbols.with(END, grammar.symbols[token]),
    productions: grammar.productions.map((production) => ({
      ...production,
      rhs: production.rhs.map((symbol) => (symbol === token ? END : symbol)),
    })),
    starts: grammar.starts,
    generator: { ...grammar.generator, shiftsEnd: true },
  });
}

/**
 * A lone reduction is taken on any token, as generated parsers do. A token outside its lookahead is refused a little later,
 * and the lookaheads of a large grammar's keywords need never be computed.
 */
function reducingAtOnce(automaton: Automaton): Automaton {
  const reductions = automaton.grammar.productions.map(({ index }): Action[] => [
    { kind: 'reduce', production: index },
  ]);
  const actions: Automaton['actions'] = (state, token) => {
    const production = automaton.loneReduction(state);
    return production < 0 ? automaton.actions(state, token) : reductions[production];
  };
  return withActions(automaton, actions);
}

/** By name, and then in their order if equally many are left. */
function pairStarts([old, now]: Both<Grammar>): Both<Sym>[] {
  const namesake = (start: Sym): Sym | undefined => now.starts.find((other) => now.name(other) === old.name(start));
  const gone = old.starts.filter((start) => namesake(start) === undefined);
  const added = now.starts.filter((start) => !old.starts.some((other) => namesake(other) === start));
  const renamed = gone.length === added.length ? added.splice(0) : [];
  const nameOf = ([before, after]: Both<Sym>): string => (before < 0 ? now.name(after) : old.name(before));
  return [
    ...old.starts.map((start): Both<Sym> => [start, namesake(start) ?? renamed[gone.indexOf(start)] ?? -1]),
    ...added.map((start): Both<Sym> => [-1, start]),
  ].sort((a, b) => (nameOf(a) < nameOf(b) ? -1 : 1));
}

/**
 * Tokens are the same if they have one name, or a lexer gives them one text. Between two formats their aliases and the
 * usual names count too, so that `'+'` is `PLUS`.
 */
export function sidesOf(grammars: Both<Grammar>, texts: Both<TokenTexts> | undefined, work: Work): Sides {
  const isPort = grammars[OLD].generator.format !== grammars[NEW].generator.format;
  const lexed = new Set(texts?.flatMap((known) => [...known.values()]));
  const textOf: Spelling = ({ name, literal }, which) => texts?.[which].get(name) ?? literal;
  const conventions = isPort ? both((which) => new Conventions(grammars[which], texts?.[which])) : undefined;
  const pairs = pairTokens(grammars, [
    ({ name, identifier }) => identifier ?? name,
    ({ name }) => name,
    (token, which) => (isPort || lexed.has(textOf(token, which) ?? '') ? textOf(token, which) : undefined),
    (token, which) => conventions?.[which].markOf(token),
  ]);
  const paired = [new Set(pairs.values()), pairs];
  let letterCount = grammars[OLD].tokenCount;
  const letters = both((which) =>
    Array.from({ length: grammars[which].tokenCount }, (_, token) =>
      which === OLD ? token : (pairs.get(token) ?? letterCount++),
    ),
  );
  const sides = both((which): Side => {
    const written = grammars[which];
    const closer = letters[which].findIndex(
      (_, token) => isPort && !paired[which].has(token) && closesSentences(written, token),
    );
    const grammar = closer < 0 ? written : withEndFor(written, closer);
    const tokens = new Array<Sym>(letterCount).fill(-1);
    letters[which].forEach((letter, token) => (tokens[letter] = token));
    const closing = closer < 0 ? undefined : written.name(closer);
    return { grammar, automaton: reducingAtOnce(automatonOf(grammar, work)), tokens, letters: letters[which], closing };
  });
  const renamedTokens = [...pairs]
    .map(([token, old]) => [grammars[OLD].symbols[old], grammars[NEW].symbols[token]])
    .slice(2)
    .filter(([a, b]) => (a.identifier ?? a.name) !== (b.identifier ?? b.name))
    .map(([a, b]): Both<string> => [a.name, b.name]);
  return { sides, letterCount, starts: pairStarts(grammars), renamedTokens };
}

/** The grammar whose parser accepts all that the rules derive from `root`, whatever their conflicts and precedence. */
export function bareRules({ symbols, productions, generator }: Grammar, root: Sym): Grammar {
  return new Grammar({
    symbols: symbols.map((symbol) => ({ ...symbol, precedence: undefined })),
    productions: productions.map((production) => ({ ...production, precedence: undefined })),
    starts: [root],
    generator: { ...generator, construction: 'lalr', generalised: true },
  });
}
