/** How a grammar's nonterminals stand to one another. */
import { perGrammar, type Grammar, type Production, type Sym } from '../../grammar/grammar';
import { mentions } from '../../grammar/sets';

function closure(grammar: Grammar, steps: (production: Production) => readonly Sym[]): (from: Sym, to: Sym) => boolean {
  const reached: Set<Sym>[] = [];
  return (from, to) => {
    if (!reached[from]) {
      reached[from] = new Set([from]);
      for (const symbol of reached[from])
        for (const next of grammar.productionsOf(symbol).flatMap(steps)) reached[from].add(next);
    }
    return reached[from].has(to);
  };
}

/** Whether a tree of one symbol may contain the other. */
export const contains = perGrammar((grammar) => closure(grammar, ({ rhs }) => rhs));

/** Whether unit productions lead from one symbol to the other, so that every text of the second is one of the first. */
export const includes = perGrammar((grammar) => closure(grammar, ({ rhs }) => (rhs.length === 1 ? rhs : [])));

/** Whether the rule only repeats an item, perhaps with a separator, as `items: item | items ',' item` does. */
export function isList(grammar: Grammar, symbol: Sym): boolean {
  const bodies = grammar.productionsOf(symbol).map(({ rhs }) => rhs);
  if (bodies.length === 1 && bodies[0].length === 1)
    return grammar.symbols[bodies[0][0]].role === 'instance' && repeats(grammar, bodies[0][0]);
  return repeats(grammar, symbol);
}

function repeats(grammar: Grammar, symbol: Sym): boolean {
  const bodies = grammar
    .productionsOf(symbol)
    .map(({ rhs }) => rhs)
    .sort((a, b) => a.length - b.length);
  if (bodies.length !== 2 || bodies[0].length > 1) return false;
  const [[item], step] = bodies;
  const added = step[0] === symbol ? step.slice(1).reverse() : step.slice(0, step.at(-1) === symbol ? -1 : 0);
  const [repeated, separator, more] = added;
  if (repeated === undefined || repeated === symbol || repeated !== (item ?? repeated) || more !== undefined)
    return false;
  return separator === undefined || (grammar.isToken(separator) && separatesItems(grammar, symbol, separator));
}

/** `sum: sum '+' term | term` has the shape of a list too. Only the separator, or the rule's name, tells them apart. */
function separatesItems(grammar: Grammar, list: Sym, separator: Sym): boolean {
  const { name, literal } = grammar.symbols[separator];
  return /^[,;]$/.test(literal ?? name) || /comma|semi/i.test(name) || /list/i.test(grammar.name(list));
}

/** The rules that may label text. A list inside another rule is only that rule's way to say "repeated". */
export const labelling = perGrammar((grammar) =>
  grammar.nonterminals.filter((symbol) => {
    const isHelper =
      isList(grammar, symbol) &&
      !grammar.starts.includes(symbol) &&
      mentions(grammar)[symbol].some(({ lhs }) => lhs !== symbol);
    return grammar.symbols[symbol].role === 'rule' && !isHelper;
  }),
);

/**
 * The tightest level of an operator hierarchy, such as `factor` or `expr_atom` for `expr`. A new form of `expr` must go there, or else
 * it could never be an operand: with `expr: expr '+' term | term | expr '*' expr`, no tree groups `1 + [2 * 3]`.
 * A new operator stops at a level whose operators are not yet ranked, or are ranked by precedence declarations.
 */
export function tightestLevel(grammar: Grammar, top: Sym, isOperator: boolean): Sym {
  const levels = new Set([top]);
  for (const level of levels) {
    const bodies = grammar.productionsOf(level).map(({ rhs }) => rhs);
    const operators = bodies.filter((rhs) => rhs.length > 1 && (rhs[0] === level || rhs.at(-1) === level));
    if (isOperator && operators.some((rhs) => rhs[0] === rhs.at(-1))) break;
    const operands = isList(grammar, level) ? [] : operators.flatMap((rhs) => [rhs[0], rhs[rhs.length - 1]]);
    const isLevel = (symbol: Sym): boolean =>
      operands.includes(symbol) || grammar.name(symbol).startsWith(`${grammar.name(top)}_`);
    const below = bodies.find(
      (rhs) =>
        rhs.length === 1 && grammar.symbols[rhs[0]].role === 'rule' && !isList(grammar, rhs[0]) && isLevel(rhs[0]),
    );
    if (below) levels.add(below[0]);
  }
  return [...levels][levels.size - 1];
}
