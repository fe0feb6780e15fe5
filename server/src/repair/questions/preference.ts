/**
 * Which of an ambiguity's two trees its author most likely means. After the examples file, in this order:
 * the file's precedence declarations, a production that was written for this very shape, the usual levels of operators,
 * and what the parser does today, which is also the nearest `else` and the longest match.
 */
import type { Grammar, Production } from '../../grammar/grammar';
import type { Reading } from '../../grammar/reading';
import { bracketed, frontier, nodesOf, type Tree } from '../../grammar/tree';
import type { Revision } from '../revision';

/** Positive where the second tree is the better, negative where the first is. */
type Criterion = (today: Tree, other: Tree) => number;

/** The first node that does more than pass one child on. */
function top(tree: Tree): Tree {
  const filled = tree.children.filter((child) => frontier(child).length > 0);
  return filled.length === 1 && filled[0].production !== undefined ? top(filled[0]) : tree;
}

function productionsIn(tree: Tree): number[] {
  return nodesOf(tree).map(({ production }) => production as number);
}

/** Whether the two trees only group the same productions in another way. Unit rules do not count. */
function regroups({ productions }: Grammar, a: Tree, b: Tree): boolean {
  const [first, second] = [a, b].map((tree) =>
    productionsIn(tree)
      .filter((index) => productions[index].rhs.length > 1)
      .sort()
      .join(),
  );
  return first === second;
}

/** Of two operators, the looser belongs at the root. A mixfix form such as `BETWEEN … AND` goes by its first token. */
function byLevel(grammar: Grammar, levelOf: (production: Production, token: number) => number | undefined): Criterion {
  return (today, other) => {
    const [first, second] = [today, other].map((tree) => {
      const production = grammar.productions[top(tree).production as number];
      const token = production.rhs.find((symbol) => grammar.isToken(symbol));
      return token === undefined ? undefined : levelOf(production, token);
    });
    return first === undefined || second === undefined || !regroups(grammar, today, other) ? 0 : first - second;
  };
}

/** The nodes of the first tree that the second has no like of. */
function ownNodes(tree: Tree, other: Tree): Tree[] {
  const unmatched = productionsIn(other);
  return nodesOf(tree)
    .reverse()
    .filter(({ production }) => {
      const at = unmatched.indexOf(production as number);
      return at < 0 || unmatched.splice(at, 1).length === 0;
    });
}

/** Whether one production covers the text that the other tree reaches by a general route of several. */
export function isWrittenFor(tree: Tree, general: Tree): boolean {
  const [own, ...more] = ownNodes(tree, general);
  const isGeneralToo = productionsIn(general).includes(own?.production as number);
  return (
    !!own &&
    !isGeneralToo &&
    more.length === 0 &&
    frontier(own).length === frontier(tree).length &&
    ownNodes(general, tree).length > 1
  );
}

/** The productions with an action that only the first tree uses. */
function ownActions(reading: Reading, tree: Tree, other: Tree): number[] {
  const shared = productionsIn(other);
  return productionsIn(tree).filter((index) => !shared.includes(index) && reading.action(index).key !== '');
}

/** Where neither action nor grouping tells the trees apart, a special case is a repetition, and the general route lets it be deleted. */
function bySpecialCase(reading: Reading): Criterion {
  return (today, other) => {
    const special = Number(isWrittenFor(other, today)) - Number(isWrittenFor(today, other));
    const [first, second] = [today, other].map((tree) => bracketed(reading.grammar, [tree])[0]);
    const isRepetition =
      first === second && ownActions(reading, today, other).length + ownActions(reading, other, today).length === 0;
    return isRepetition ? -special : special;
  };
}

/**
 * The tree to recommend, if anything speaks for one. Never the other where an action that runs today would be bypassed,
 * unless for a special case: another alternative of the same rule, or one that never runs.
 */
export function preferred(
  { reading, base, scope: { conventions } }: Revision,
  today: Tree,
  other: Tree,
): 'today' | 'other' | undefined {
  const { grammar } = reading;
  if ([today, other].some(({ production }) => production === undefined)) return undefined;
  const declared = byLevel(grammar, ({ precedence, rhs }, token) => {
    const isMixfix = rhs.filter((symbol) => grammar.isToken(symbol)).length > 1;
    return ((isMixfix && grammar.symbols[token].precedence) || precedence)?.level;
  });
  const conventional = byLevel(grammar, ({ rhs }, token) => {
    const isOpenOnTheRight = !grammar.isToken(rhs[rhs.length - 1]);
    const convention =
      rhs[0] === token ? conventions.ofPrefixForm(grammar, rhs) : conventions.of(grammar.symbols[token], 'infix');
    return convention.word && (isOpenOnTheRight || convention.word === 'member') ? convention.rank : undefined;
  });
  const verdict = [declared, bySpecialCase(reading), conventional]
    .map((criterion) => criterion(today, other))
    .find(Boolean);
  const [special] = ownNodes(other, today);
  const isSpecialCase =
    isWrittenFor(other, today) &&
    (ownNodes(today, other).some(({ symbol }) => symbol === special.symbol) ||
      base.automaton.neverReduced().includes(special.production as number));
  const bypassesAction = ownActions(reading, today, other).length > 0 && !isSpecialCase;
  if (bypassesAction) return 'today';
  return verdict === undefined ? undefined : verdict > 0 ? 'other' : 'today';
}
