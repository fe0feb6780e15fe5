/**
 * How much of a grammar the positive tests bear out. A suite that puts each alternative in each place where it can stand
 * also says something by what it leaves out: a patch that opens up places which no test fills probably accepts too much.
 */
import type { Grammar } from '../grammar/grammar';
import type { Tree } from '../grammar/tree';

/** Between these shares of witnessed places, the suite's silence goes from meaning nothing to meaning much. */
const SPARSE = 0.5;
const DENSE = 0.85;

export interface Witnesses {
  /** How many pairs of a place and an alternative no test's tree has. */
  readonly missing: number;
  /** From 0 to 1: how far the absence of a test can be trusted. */
  readonly certainty: number;
}

export function witnessesOf(grammar: Grammar, trees: readonly Tree[]): Witnesses {
  const count = grammar.productions.length;
  const witnessed = new Set<number>();
  const pending = [...trees];
  for (let tree = pending.pop(); tree; tree = pending.pop()) {
    for (const [position, child] of tree.children.entries()) {
      if (child.production === undefined) continue;
      witnessed.add((position * count + (tree.production as number)) * count + child.production);
      pending.push(child);
    }
  }
  const all = grammar.productions
    .flatMap(({ rhs }) => rhs)
    .reduce((sum, symbol) => sum + grammar.productionsOf(symbol).length, 0);
  const share = all === 0 ? 0 : witnessed.size / all;
  return { missing: all - witnessed.size, certainty: Math.min(1, Math.max(0, (share - SPARSE) / (DENSE - SPARSE))) };
}
