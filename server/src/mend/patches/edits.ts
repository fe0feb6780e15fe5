/**
 * The symbol editing patches of the paper's §4: deletion, insertion, substitution and transposition.
 *
 * The good and bad tokens are those of one failing test, and a site is an item that is live between the two. So the good
 * token is in the item's left set, which is the paper's `-weak_left` precondition, and other faults cannot spoil the sets.
 */
import { END, ERROR, type Sym } from '../../grammar/grammar';
import { first, follow, isNullableSequence, nullable } from '../../grammar/sets';
import type { Site } from '../autopsy';
import { rightOf } from '../bigrams';
import { edited, elements, type Draft } from '../draft';
import { wideningTo, type Widening } from './widening';

/** Definition 4.1: deletes symbols until the bad token begins the next one, or, in panic mode, follows the head. */
function deletions(draft: Draft, { production, dot }: Site, bad: Sym): Widening[] {
  const { grammar } = draft;
  const { index, lhs, rhs } = production;
  const upTo = (end: number): Widening =>
    wideningTo(
      edited(draft.rules[index], 'deletion', dot, end - dot, []),
      production,
      dot,
      [0],
      [],
      1 + (end - dot - 1) / 4,
    );
  const synchronised = [...rhs.keys()].filter(
    (end) => end > dot && !nullable(grammar)[rhs[end]] && first(grammar)[rhs[end]].has(bad),
  );
  const panics = !isNullableSequence(grammar, rhs, dot) && follow(grammar)[lhs].has(bad);
  return [...synchronised, ...(panics ? [rhs.length] : [])].map(upTo);
}

/** The symbols that can begin with the token. */
export function beginners(draft: Draft, token: Sym): Sym[] {
  if (token === END || token === ERROR) return [];
  return [
    token,
    ...draft.grammar.nonterminals.filter(
      (symbol) => first(draft.grammar)[symbol].has(token) && draft.canInsert(symbol),
    ),
  ];
}

/** Definitions 4.3 and 4.4. */
function insertions(draft: Draft, { production, dot }: Site, bad: Sym): Widening[] {
  return beginners(draft, bad).map((symbol) =>
    wideningTo(
      edited(draft.rules[production.index], 'insertion', dot, 0, elements([symbol])),
      production,
      dot,
      [0],
      [symbol],
    ),
  );
}

/** Definitions 4.5 and 4.6. */
function substitutions(draft: Draft, { production, dot }: Site, bad: Sym): Widening[] {
  if (dot === production.rhs.length) return [];
  return beginners(draft, bad)
    .filter((symbol) => symbol !== production.rhs[dot])
    .map((symbol) =>
      wideningTo(
        edited(draft.rules[production.index], 'substitution', dot, 1, elements([symbol])),
        production,
        dot,
        [0, 1],
        [symbol],
      ),
    );
}

/** Definitions 4.7 and 4.8. */
function transpositions(draft: Draft, { production, dot }: Site, bad: Sym): Widening[] {
  if (dot + 2 > production.rhs.length) return [];
  const rule = draft.rules[production.index];
  const swapped = wideningTo(
    edited(rule, 'transposition', dot, 2, [rule.body[dot + 1], rule.body[dot]]),
    production,
    dot,
    [0, 1, 2],
    [],
  );
  return rightOf(draft.grammar, production.lhs, swapped.tail).has(bad) ? [swapped] : [];
}

export function symbolEdits(draft: Draft, site: Site, bad: Sym): Widening[] {
  return [deletions, insertions, substitutions, transpositions].flatMap((patches) => patches(draft, site, bad));
}
