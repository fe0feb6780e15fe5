/**
 * Splits a rule of operators by level, so that each copy of the production around it can take a `%prec`.
 *
 *     e: e op e                     e: e op e | e op_product e
 *     op: '+' | '-' | '*'           op: '+' | '-'    op_product: '*'
 */
import type { Edge } from '../../automata/restriction';
import { partition } from '../../grammar/collections';
import type { Production, Sym } from '../../grammar/grammar';
import type { Draft } from '../draft/draft';

/** @param levelOf Equal for those alternatives of the rule at an edge that stay together. */
export function split(
  draft: Draft,
  edges: readonly Edge[],
  levelOf: (edge: Edge, operator: Production) => string,
): Draft {
  const { grammar, values, parts } = draft;
  const rules = draft.rules();
  for (const edge of edges) {
    const { lhs, rhs, index } = grammar.productions[edge.production];
    const operators = rhs[edge.position];
    const variants = partition(grammar.productionsOf(operators), (operator) => levelOf(edge, operator)).map(
      (level): Sym => {
        const alternatives = level.map((operator) => ({ rhs: operator.rhs, values: values[operator.index] }));
        return rules.push({ parts: parts[operators], alternatives }) - 1;
      },
    );
    const alternatives = rules[lhs].alternatives.flatMap((alternative) =>
      alternative.values === values[index]
        ? variants.map((variant) => ({ ...alternative, rhs: rhs.with(edge.position, variant) }))
        : alternative,
    );
    rules[lhs] = { parts: parts[lhs], alternatives };
  }
  return draft.withRules(rules);
}
