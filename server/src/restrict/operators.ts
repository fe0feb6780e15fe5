/** The productions that a level can rank: those that begin or end with an operand. */
import { perGrammar, type Grammar, type Production, type Sym } from '../grammar/grammar';
import { first } from '../grammar/sets';
import { unitClosure } from '../grammar/sets';
import { ANYTHING, argumentPositions, nodeOf, writtenPositions, writtenSymbols, type Pattern } from './pattern';
import type { LevelKeyword } from './syntax/tree';

export type Side = 'left' | 'right';

export interface Operator {
  readonly production: Production;
  /** Its nodes: all those of the production, or some. */
  readonly pattern: Pattern;
  /** Set where it stands for one token of a rule of operators. */
  readonly token?: Sym;
}

/** The symbol at one end of a production, if the production's own nodes can stand there. */
export function operandOf(grammar: Grammar, production: Production, side: Side): Sym | undefined {
  const symbols = writtenSymbols(grammar, production);
  const symbol = symbols.at(side === 'left' ? 0 : -1) as Sym;
  return symbols.length > 1 && unitClosure(grammar)(symbol).has(production.lhs) ? symbol : undefined;
}

export function fixityOf(grammar: Grammar, production: Production): 'infix' | 'prefix' | 'postfix' | undefined {
  const [left, right] = [operandOf(grammar, production, 'left'), operandOf(grammar, production, 'right')];
  if (left === undefined) return right === undefined ? undefined : 'prefix';
  return right === undefined ? 'postfix' : 'infix';
}

/** Where an operator's sign stands: at its first token, or else next to its operand. Juxtaposition has none. */
export function signPosition(grammar: Grammar, production: Production): number | undefined {
  const fixity = fixityOf(grammar, production);
  const inner = writtenPositions(grammar, production).slice(
    fixity === 'prefix' ? 0 : 1,
    fixity === 'postfix' ? undefined : -1,
  );
  return fixity && (inner.find((at) => grammar.isToken(production.rhs[at])) ?? inner[0]);
}

interface Sign {
  readonly production: Production;
  readonly at: number;
}

const signsOf = perGrammar((grammar) =>
  grammar.productions.flatMap((production): Sign[] => {
    const at = signPosition(grammar, production);
    return at === undefined ? [] : [{ production, at }];
  }),
);

function operatorWith(grammar: Grammar, { production, at: sign }: Sign, token: Sym): Operator {
  if (production.rhs[sign] === token) return { production, pattern: nodeOf([production.index]) };
  const children = argumentPositions(grammar, production).map((at): Pattern =>
    at === sign ? { kind: 'begins', tokens: [token] } : ANYTHING,
  );
  return { production, pattern: nodeOf([production.index], children), token };
}

/** What a token means in a level. Beside an associativity it is an infix operator, if there is one. */
export function operatorsWith(grammar: Grammar, token: Sym, keyword: LevelKeyword): Operator[] {
  const signs = signsOf(grammar).filter(({ production, at }) => first(grammar)[production.rhs[at]].has(token));
  const operators = signs.map((sign) => operatorWith(grammar, sign, token));
  const isUnary = keyword === 'prefix' || keyword === 'postfix';
  const fitting = operators.filter(({ production }) => fixityOf(grammar, production) === (isUnary ? keyword : 'infix'));
  return isUnary || fitting.length > 0 ? fitting : operators;
}
