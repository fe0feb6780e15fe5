/**
 * Replaces the nonterminal at the beginning of productions by its alternatives. What the actions compute is kept.
 *
 *     stmt: call ';' | ID '=' expr ';'     →     stmt: ID '(' ')' ';' | ID '=' expr ';'
 *     call: ID '(' ')'
 */
import type { PlannedAlternative } from '../../grammar/changes';
import type { Production, Sym } from '../../grammar/grammar';
import { mentions } from '../../grammar/sets';
import { positions, unchanged, type Draft } from './draft';

function withInlined(outer: Production, inner: Production): PlannedAlternative {
  const rhs = [...inner.rhs, ...outer.rhs.slice(1)];
  const rest = positions(inner.rhs.length, rhs.length).map((at) => ({ at, part: 0 }));
  return { rhs, values: [{ production: outer.index, children: [...unchanged(inner).values, ...rest] }] };
}

/** In each production of `head` that begins with `leader`. A rule that nothing uses any more goes. */
export function substitute(draft: Draft, head: Sym, leader: Sym): void {
  const { grammar } = draft;
  const own = grammar.productionsOf(draft.rule(grammar.name(head)));
  const alternatives = own.flatMap((outer) =>
    outer.rhs[0] === leader
      ? grammar.productionsOf(leader).map((inner) => withInlined(outer, inner))
      : [unchanged(outer)],
  );
  const isUsed =
    grammar.starts.includes(leader) ||
    alternatives.some(({ rhs }) => rhs.includes(leader)) ||
    mentions(grammar)[leader].some(({ lhs }) => lhs !== head && lhs !== leader);
  draft.rewrite({
    rules: [{ head, parts: [head], alternatives }],
    removed: isUsed || grammar.symbols[leader].role !== 'rule' ? [] : [leader],
  });
}
