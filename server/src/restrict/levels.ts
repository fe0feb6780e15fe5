/**
 * Precedence levels as patterns. An operator forbids the looser ones on the spine of its operand that faces it, which is
 * where they compete with it, so `a * - b` keeps its one tree. A strict level also forbids them as the operand itself,
 * as in Adams and Might, "Restricting Grammars with Tree Automata", §3.1.1 and §3.1.2.
 */
import { groupBy } from '../grammar/collections';
import { perGrammar, type Grammar, type Sym } from '../grammar/grammar';
import { operandOf, type Operator, type Side } from './operators';
import { along, ANYTHING, both, nodeOf, step, then, union, writtenSymbols, type Pattern } from './pattern';
import type { Extent, LevelKeyword } from './syntax/tree';

export interface Level extends Extent {
  readonly kind: 'level';
  readonly keyword: LevelKeyword;
  readonly isStrict: boolean;
  readonly operators: readonly Operator[];
}

/** The side on which an operator takes those of its own level as operands. */
const NESTS_ON: Record<LevelKeyword, Side | undefined> = {
  left: 'left',
  postfix: 'left',
  right: 'right',
  prefix: 'right',
  nonassoc: undefined,
};

/** The nodes of these operators, with one alternative for each production that only some of them use. */
function nodesOf(operators: readonly Operator[]): Pattern {
  const isWhole = ({ pattern }: Operator): boolean => pattern.kind === 'node' && pattern.children.length === 0;
  const byToken = groupBy(
    operators.filter(({ token }) => token !== undefined),
    ({ production }) => production.index,
  );
  const merged = [...byToken].map(([index, alike]) => {
    const begins: Pattern = { kind: 'begins', tokens: alike.map(({ token }) => token as Sym) };
    const { children } = alike[0].pattern as Pattern & { kind: 'node' };
    return nodeOf(
      [index],
      children.map((argument) => (argument === ANYTHING ? argument : begins)),
    );
  });
  const others = operators
    .filter((operator) => !isWhole(operator) && operator.token === undefined)
    .map(({ pattern }) => pattern);
  return union([nodeOf(operators.filter(isWhole).map(({ production }) => production.index)), ...merged, ...others]);
}

/** A step through a production of one symbol. */
const unitStep = perGrammar((grammar) => {
  const units = grammar.productions.filter((production) => writtenSymbols(grammar, production).length === 1);
  return both(nodeOf(units.map(({ index }) => index)), step('first'));
});

/**
 * What may not be the operand on one side of an operator. A looser infix operator need only be barred at the top:
 * further down the spine it is the operand of another, which bars it. That keeps the product small.
 */
function barredOperands(
  grammar: Grammar,
  operand: Sym,
  side: Side,
  looser: readonly Operator[],
  isStrict: boolean,
): Pattern[] {
  const facing = side === 'left' ? 'right' : 'left';
  const rivals = looser.filter(({ production }) => operandOf(grammar, production, facing) === operand);
  const isInfix = ({ production }: Operator): boolean => operandOf(grammar, production, side) === operand;
  const [atTop, onSpine] = [isStrict ? looser : rivals.filter(isInfix), rivals.filter((rival) => !isInfix(rival))];
  return [
    ...(atTop.length > 0 ? [along(unitStep(grammar), nodesOf(atTop))] : []),
    ...(onSpine.length > 0 ? [along(step(facing), nodesOf(onSpine))] : []),
  ];
}

/**
 * The nodes that break the order of the levels, the loosest of which comes first.
 * @param involving Keeps to what the order says of this level.
 */
export function breachesOf(grammar: Grammar, levels: readonly Level[], involving?: Level): Pattern[] {
  return levels.flatMap((level, rank) =>
    (['left', 'right'] as const).flatMap((side) => {
      const barred = levels.slice(0, NESTS_ON[level.keyword] === side ? rank : rank + 1);
      const looser = barred
        .filter((other) => !involving || involving === level || involving === other)
        .flatMap(({ operators }) => operators);
      return [...groupBy(level.operators, ({ production }) => operandOf(grammar, production, side))].flatMap(
        ([operand, operators]) => {
          const operands = operand === undefined ? [] : barredOperands(grammar, operand, side, looser, level.isStrict);
          return operands.map((pattern) =>
            both(nodesOf(operators), then(step(side === 'left' ? 'first' : 'last'), pattern)),
          );
        },
      );
    }),
  );
}
