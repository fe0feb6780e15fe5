/** Between productions and the way that a `label` line spells them. */
import { minBy } from '../grammar/collections';
import type { Grammar, Production, Sym } from '../grammar/grammar';
import { writtenSymbols } from './pattern';
import { Mistake, type Spelling, type Word } from './syntax/tree';

const ANY_TOKEN = '_';

/** By its name, its identifier, or its alias in either kind of quotes. */
export function symbolNamed(grammar: Grammar, name: string): Sym | undefined {
  const quoted = /^["']/.test(name) ? grammar.symbols.findIndex(({ literal }) => literal === name.slice(1, -1)) : -1;
  return grammar.find(name) ?? (quoted < 0 ? undefined : quoted);
}

export function tokenNamed(grammar: Grammar, word: Word): Sym {
  const token = symbolNamed(grammar, word.text);
  if (token === undefined || !grammar.isToken(token))
    throw new Mistake(word, 'unknown-token', `The grammar has no token ${word.text}.`);
  return token;
}

/** `expr: expr '+' expr`. */
export function spell(grammar: Grammar, production: Production): string {
  const words = writtenSymbols(grammar, production).map((symbol) => grammar.name(symbol));
  return `${grammar.name(production.lhs)}: ${words.join(' ') || '%empty'}`;
}

/** The production that shares most of these symbols, and has fewest others. */
function nearest(
  grammar: Grammar,
  candidates: readonly Production[],
  symbols: readonly (Sym | undefined)[],
): Production | undefined {
  return minBy(candidates, (production) => {
    const own = writtenSymbols(grammar, production);
    const apart =
      own.filter((symbol) => !symbols.includes(symbol)).length +
      symbols.filter((symbol) => !own.includes(symbol ?? -1)).length;
    return apart + Math.abs(own.length - symbols.length);
  });
}

/** At least one. `_` stands for any token. */
export function productionsSpelled(grammar: Grammar, spelling: Spelling): Production[] {
  const lhs = symbolNamed(grammar, spelling.lhs.text);
  if (lhs === undefined || grammar.isToken(lhs)) {
    const inlined = grammar.generator.extensions.includes('%inline')
      ? ' An %inline rule has no productions of its own.'
      : '';
    throw new Mistake(spelling.lhs, 'unmatched-label', `The grammar has no rule \`${spelling.lhs.text}\`.${inlined}`);
  }
  const symbols = spelling.rhs.map(({ text }) => symbolNamed(grammar, text));
  const fits = (symbol: Sym, at: number): boolean =>
    spelling.rhs[at].text === ANY_TOKEN ? grammar.isToken(symbol) : symbol === symbols[at];
  const found = grammar.productionsOf(lhs).filter((production) => {
    const own = writtenSymbols(grammar, production);
    return own.length === symbols.length && own.every(fits);
  });
  if (found.length > 0) return found;
  const near = nearest(grammar, grammar.productionsOf(lhs), symbols);
  throw new Mistake(
    spelling,
    'unmatched-label',
    `This matches no production of \`${spelling.lhs.text}\`.${near ? ` The nearest is \`${spell(grammar, near)}\`.` : ''}`,
  );
}
