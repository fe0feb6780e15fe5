/** What convention says about a new operator. */
import type { Grammar, Sym } from '../../grammar/grammar';
import { nameOfMark } from '../../examples/conventions';
import { mentions } from '../../grammar/sets';
import { symbolsOf, type Draft } from '../draft';
import type { Widening } from './widening';

/** Operators that usually share a level. */
const FAMILIES = ['+ -', '* / % mod div', '< > <= >= == != <>', '<< >>', '&& &', '|| |', '^ **'].map((family) =>
  family.split(' '),
);
const SEPARATORS = [',', ';'];
/** Breaks the tie between the old operators. */
const STRANGER_COST = 0.15;

function isAmong({ symbols }: Grammar, token: Sym, marks: readonly string[]): boolean {
  const { name, literal } = symbols[token];
  return marks.some((mark) => mark === literal || name === (nameOfMark(mark) ?? mark.toUpperCase()));
}

function familyOf(grammar: Grammar, token: Sym): readonly string[] | undefined {
  return FAMILIES.find((family) => isAmong(grammar, token, family));
}

/** Whether the patch makes an operator of a comma or a semicolon, in a rule that is no list. */
export function misusesSeparator({ grammar }: Draft, { inserted, rules: [{ lhs, body }] }: Widening): boolean {
  const isRecursive = (rhs: readonly Sym[]): boolean => rhs.length > 2 && (rhs[0] === lhs || rhs.at(-1) === lhs);
  const isSeparator = (symbol: Sym): boolean => isAmong(grammar, symbol, SEPARATORS);
  const alternatives = grammar.productionsOf(lhs);
  const couldBeList =
    alternatives.length === 1 ||
    alternatives.some(({ rhs }) => rhs.length === 0 || (isRecursive(rhs) && rhs.some(isSeparator)));
  return !couldBeList && isRecursive(symbolsOf(body)) && inserted.some(isSeparator);
}

/** A new operator that takes an old one's place in a production also takes its precedence, or it would bring conflicts. */
export function operatorRank(
  { grammar }: Draft,
  { production, dot, inserted, rules }: Widening,
): { token: Sym; like: Sym; cost: number } | undefined {
  const [token] = inserted;
  const like = production.rhs[dot];
  const isSubstitution = rules[0].madeBy === 'substitution' && rules[0].body[dot]?.symbol === token;
  if (!isSubstitution || !grammar.isToken(token) || mentions(grammar)[token].length > 0) return undefined;
  if (grammar.symbols[token].precedence || !grammar.symbols[like].precedence) return undefined;
  const family = familyOf(grammar, token);
  return { token, like, cost: family && family === familyOf(grammar, like) ? 0 : STRANGER_COST };
}
