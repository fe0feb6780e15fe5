/**
 * Where operators are filed under categories (`expr: arithmetic | logic`), each level of precedence needs a variant of each
 * category. Inlining the categories gives the plain ladder instead.
 */
import { partition } from '../../grammar/collections';
import type { Sym } from '../../grammar/grammar';
import { mentions } from '../../grammar/sets';
import type { Alternative, Draft } from '../draft/draft';
import { allProductions } from '../draft/variants';
import { splice } from './inline';
import type { Refactoring } from './move';

/** Whether these variants of one rule are many, and stand only alone, in the variants of one other rule. */
function isCategory({ grammar, parts }: Draft, variants: readonly Sym[]): boolean {
  const uses = variants.flatMap((variant) => mentions(grammar)[variant]);
  const hosts = new Set(uses.filter(({ lhs }) => !variants.includes(lhs)).map(({ lhs }) => parts[lhs].join()));
  return (
    variants.length > 2 &&
    hosts.size === 1 &&
    uses.every(({ rhs }) => rhs.length === 1) &&
    !variants.some((variant) => grammar.starts.includes(variant))
  );
}

export function flatten(draft: Draft): Refactoring | undefined {
  const { grammar, original, parts, values } = draft;
  const categories = partition(grammar.nonterminals, (symbol) => parts[symbol].join()).filter((variants) =>
    isCategory(draft, variants),
  );
  if (categories.length === 0) return undefined;
  const inlined = new Set(categories.flat());
  const expand = (outer: Alternative): Alternative[] =>
    inlined.has(outer.rhs[0])
      ? allProductions(draft, outer.rhs[0]).flatMap(({ index, rhs }) =>
          expand(splice(outer, 0, { rhs, values: values[index] })),
        )
      : [outer];
  const rules = draft
    .rules()
    .map((rule, symbol) => (inlined.has(symbol) ? rule : { ...rule, alternatives: rule.alternatives.flatMap(expand) }));
  const names = categories.map(([variant]) => `\`${original.name(parts[variant][0])}\``).join(', ');
  return {
    draft: draft.withRules(rules),
    description: `Inline ${names}, so that each level of precedence is one rule`,
  };
}
