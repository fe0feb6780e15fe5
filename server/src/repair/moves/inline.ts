/**
 * Inlining puts off a reduction until the production around it ends.
 *
 *     item: mut ID ':' ID | ID '=' ID        item: ID ':' ID | MUT ID ':' ID | ID '=' ID
 *     mut: ε | MUT
 *
 * Where only some alternatives are inlined, the others stay behind in a variant, as a list's non-empty form does.
 */
import type { Edge } from '../../automata/restriction';
import type { Sym } from '../../grammar/grammar';
import type { Alternative, Draft, Rule } from '../draft/draft';
import { fill } from '../draft/terms';

/** The outer alternative with the inner one in place of its symbol at `position`. */
export function splice(outer: Alternative, position: number, inner: Alternative): Alternative {
  const values = outer.values.map((value) =>
    fill(value, ({ at, part }) => {
      if (at !== position) return { at: at < position ? at : at + inner.rhs.length - 1, part };
      return fill(inner.values[part], (hole) => ({ at: hole.at + position, part: hole.part }));
    }),
  );
  return { rhs: outer.rhs.toSpliced(position, 1, ...inner.rhs), values };
}

/** Inlines these productions at the edges that lead to their heads. */
export function inline(draft: Draft, productions: ReadonlySet<number>, edges: readonly Edge[]): Draft {
  const { grammar } = draft;
  const rules: Rule[] = draft.rules();
  const heads = [...new Set([...productions].map((index) => grammar.productions[index].lhs))];
  const remainders = new Map<Sym, Sym>(heads.map((head, i) => [head, rules.length + i]));
  const alternativeOf = (index: number): Alternative => ({
    rhs: grammar.productions[index].rhs,
    values: draft.values[index],
  });
  const expand = (index: number): Alternative[] => {
    const positions = edges.filter(({ production }) => production === index).map(({ position }) => position);
    return [...new Set(positions)]
      .sort((a, b) => b - a)
      .reduce(
        (alternatives, position) =>
          alternatives.flatMap((outer) => {
            const head = outer.rhs[position];
            const inlined = grammar
              .productionsOf(head)
              .filter((inner) => productions.has(inner.index))
              .map((inner) => splice(outer, position, alternativeOf(inner.index)));
            return [...inlined, { rhs: outer.rhs.with(position, remainders.get(head) as Sym), values: outer.values }];
          }),
        [alternativeOf(index)],
      );
  };
  const rebuilt = (head: Sym, keeps: (index: number) => boolean): Rule => ({
    parts: draft.parts[head],
    alternatives: grammar
      .productionsOf(head)
      .filter(({ index }) => keeps(index))
      .flatMap(({ index }) => expand(index)),
  });
  for (const host of new Set(edges.map(({ production }) => grammar.productions[production].lhs)))
    rules[host] = rebuilt(host, () => true);
  return draft.withRules([...rules, ...heads.map((head) => rebuilt(head, (index) => !productions.has(index)))]);
}
