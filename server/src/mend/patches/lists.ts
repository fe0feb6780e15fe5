/** The listification patches of the paper's §5. */
import { END, type Sym } from '../../grammar/grammar';
import { firstOfSequence, isNullableSequence, nullable } from '../../grammar/sets';
import type { Site } from '../autopsy';
import { edited, elements, type Draft, type Rule } from '../draft';
import { beginners } from './edits';
import { stemOf, type Widening } from './widening';

const LONGEST_ITEM = 5;

/** Definition 5.1: `A: α` becomes `A: α A`, or is joined by it if `A` cannot be empty. */
function rightRecursions(draft: Draft, { production, dot }: Site, bad: Sym): Widening[] {
  const { grammar } = draft;
  const { index, lhs, rhs } = production;
  if (
    dot < rhs.length ||
    rhs.includes(lhs) ||
    isNullableSequence(grammar, rhs) ||
    !firstOfSequence(grammar, [lhs]).has(bad)
  )
    return [];
  const rules: Rule[] = [edited(draft.rules[index], 'right-recursion', dot, 0, elements([lhs]))];
  const replaces = nullable(grammar)[lhs] === 1;
  if (replaces && !grammar.productionsOf(lhs).some((other) => other.rhs.length === 0))
    rules.push({ lhs, body: [], madeBy: 'right-recursion' });
  return [{ production, dot, tail: [lhs], joints: [0], inserted: [], size: 1, rules, replaces }];
}

/** `A: A X` or `A: A t X` joins a finished `A`. The paper has no such patch, but this is how lists and operators are written for LR parsers. */
function leftRecursions(draft: Draft, { production, dot }: Site, bad: Sym, right: Sym): Widening[] {
  const { lhs, rhs } = production;
  if (dot < rhs.length || bad === END) return [];
  const tails = [...beginners(draft, bad).map((item) => [item]), ...beginners(draft, right).map((item) => [bad, item])];
  return tails
    .filter((tail) => !tail.includes(lhs))
    .map((tail) => ({
      production,
      dot,
      tail,
      joints: [...tail.keys()],
      inserted: tail,
      size: 1.45 + tail.length / 10,
      rules: [{ lhs, body: elements([lhs, ...tail]), madeBy: 'left-recursion' }],
      replaces: false,
    }));
}

/**
 * Definition 5.3: the symbols γ before the dot are repeated, with the bad token between them (b) or with nothing (a).
 * The paper writes `γ B` with `B: β γ B | ε`. Here one list rule `B: γ | B β γ` takes the place of γ, as an author would write it.
 */
function listOf(draft: Draft, { production, dot }: Site, length: number, separator?: Sym): Widening {
  const item = production.rhs.slice(dot - length, dot);
  const list = draft.nextSymbol;
  const step = separator === undefined ? item : [separator, ...item];
  const madeBy = 'list-synthesis';
  const stem = stemOf(
    draft,
    length === 1 ? item[0] : (item.find((symbol) => !draft.grammar.isToken(symbol)) ?? production.lhs),
  );
  return {
    production,
    dot,
    tail: [...step, ...production.rhs.slice(dot)],
    joints: separator === undefined ? [0] : [0, 1],
    inserted: [],
    size: (item.every((symbol) => draft.grammar.isToken(symbol)) ? 2.3 : 1.7) + length / 10,
    rules: [
      edited(draft.rules[production.index], madeBy, dot - length, length, elements([list])),
      { lhs: list, body: elements(item), madeBy },
      { lhs: list, body: elements([list, ...step]), madeBy },
    ],
    nonterminal: { name: `${stem}_list`, list: length === 1 ? { item: item[0], separator } : undefined },
    replaces: true,
  };
}

function syntheses(draft: Draft, site: Site, bad: Sym, right: Sym): Widening[] {
  const { grammar } = draft;
  const lists: Widening[] = [];
  for (let length = 1; length <= Math.min(site.dot, LONGEST_ITEM); length++) {
    const item = site.production.rhs.slice(site.dot - length, site.dot);
    if (!draft.canInsert(item[0])) break;
    if (isNullableSequence(grammar, item)) continue;
    const beginnings = firstOfSequence(grammar, item);
    if (beginnings.has(bad)) lists.push(listOf(draft, site, length));
    if (bad !== END && beginnings.has(right)) lists.push(listOf(draft, site, length, bad));
  }
  return lists;
}

/** `right` is the token after the bad one. */
export function listifications(draft: Draft, site: Site, bad: Sym, right: Sym): Widening[] {
  return [
    ...rightRecursions(draft, site, bad),
    ...leftRecursions(draft, site, bad, right),
    ...syntheses(draft, site, bad, right),
  ];
}
