import type { Grammar, GrammarSymbol, Precedence, Production } from './grammar';

function sameList<T>(a: readonly T[], b: readonly T[], same: (x: T, y: T) => boolean = Object.is): boolean {
  return a.length === b.length && a.every((item, i) => same(item, b[i]));
}

function samePrecedence(a?: Precedence, b?: Precedence): boolean {
  return a?.level === b?.level && a?.associativity === b?.associativity && a?.scale === b?.scale;
}

function sameSymbol(a: GrammarSymbol, b: GrammarSymbol): boolean {
  const sameSpelling = a.name === b.name && a.identifier === b.identifier && a.literal === b.literal;
  return sameSpelling && a.role === b.role && samePrecedence(a.precedence, b.precedence);
}

function sameProduction(a: Production, b: Production): boolean {
  return a.lhs === b.lhs && sameList(a.rhs, b.rhs) && samePrecedence(a.precedence, b.precedence);
}

/** Whether all that was computed for one grammar holds for the other. */
export function sameGrammar(a: Grammar, b: Grammar): boolean {
  return (
    sameList(a.productions, b.productions, sameProduction) &&
    sameList(a.symbols, b.symbols, sameSymbol) &&
    sameList(a.starts, b.starts) &&
    JSON.stringify(a.generator) === JSON.stringify(b.generator)
  );
}
