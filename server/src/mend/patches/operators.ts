/** A new operator that takes an old one's place in a production also takes its precedence, or it would bring conflicts. */
import type { Grammar, Sym } from '../../grammar/grammar';
import { nameOfMark } from '../../examples/conventions';
import { mentions } from '../../grammar/sets';
import type { Draft } from '../draft';
import type { Widening } from './widening';

/** Operators that usually share a level. */
const FAMILIES = ['+ -', '* / % mod div', '< > <= >= == != <>', '<< >>', '&& &', '|| |', '^ **'].map((family) => family.split(' '));
/** Breaks the tie between the old operators. */
const STRANGER_COST = 0.15;

function familyOf({ symbols }: Grammar, token: Sym): readonly string[] | undefined {
  const { name, literal } = symbols[token];
  return FAMILIES.find((family) => family.some((mark) => mark === literal || name === (nameOfMark(mark) ?? mark.toUpperCase())));
}

export function operatorRank({ grammar }: Draft, { production, dot, inserted, rules }: Widening): { token: Sym; like: Sym; cost: number } | undefined {
  const [token] = inserted;
  const like = production.rhs[dot];
  const isSubstitution = rules[0].madeBy === 'substitution' && rules[0].body[dot]?.symbol === token;
  if (!isSubstitution || !grammar.isToken(token) || mentions(grammar)[token].length > 0) return undefined;
  if (grammar.symbols[token].precedence || !grammar.symbols[like].precedence) return undefined;
  const family = familyOf(grammar, token);
  return { token, like, cost: family && family === familyOf(grammar, like) ? 0 : STRANGER_COST };
}
