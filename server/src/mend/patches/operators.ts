/** What convention says about a new operator. */
import { Conventions } from '../../grammar/conventions';
import { perGrammar, type Grammar, type Sym } from '../../grammar/grammar';
import { mentions } from '../../grammar/sets';
import { symbolsOf, type Draft } from '../draft';
import type { Widening } from './widening';

/** Breaks the tie between the old operators. */
const STRANGER_COST = 0.15;

const conventionsOf = perGrammar((grammar) => new Conventions(grammar));

/** The word for the token's usual level as an infix operator. Tests for equality and for order often share one. */
function familyOf(grammar: Grammar, token: Sym): string | undefined {
  const { word } = conventionsOf(grammar).of(grammar.symbols[token], 'infix');
  return word === 'equality' ? 'comparison' : word;
}

/** Whether the patch makes an operator of a comma or a semicolon, in a rule that is no list. */
export function misusesSeparator({ grammar }: Draft, { inserted, rules: [{ lhs, body }] }: Widening): boolean {
  const isRecursive = (rhs: readonly Sym[]): boolean => rhs.length > 2 && (rhs[0] === lhs || rhs.at(-1) === lhs);
  const isSeparator = (symbol: Sym): boolean =>
    grammar.isToken(symbol) && ['tuple', 'sequence'].includes(familyOf(grammar, symbol) ?? '');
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
