/**
 * The way out that keeps the rules: a GLR parser follows both actions of each conflict. That is enough where later input
 * decides. Where an input has two trees, `%dprec` must choose, and it can only choose between two productions of one rule.
 */
import { uniqueBy } from '../../grammar/collections';
import { automatonOf } from '../../lr/build';
import type { Proposal } from '../dialogue';
import { explainPair } from '../pairs';
import type { Revision } from '../revision';
import { pairText } from '../wording';

const DEFERRED =
  'While a GLR parser follows two ways, it holds back their actions. That matters to code that steers the lexer.';

/** For each production a rank above all that it wins against today. Nothing where the wins go round in a circle. */
function ranksOf(wins: readonly (readonly [number, number])[]): Map<number, number> | undefined {
  const ranks = new Map(wins.flat().map((production) => [production, 1]));
  for (let round = 0; round <= wins.length; round++) {
    const unmet = wins.filter(([winner, loser]) => (ranks.get(winner) as number) <= (ranks.get(loser) as number));
    if (unmet.length === 0) return ranks;
    for (const [winner, loser] of unmet) ranks.set(winner, (ranks.get(loser) as number) + 1);
  }
  return undefined;
}

/** For all the conflicts of the file. */
export function generalised({
  reading,
  base,
  scope,
}: Revision): Pick<Proposal, 'text' | 'summary' | 'notes' | 'effects'> | { readonly refusal: string } {
  const explained = uniqueBy(base.pairs, ({ name }) => name).map((pair) => ({
    pair,
    ...explainPair(base.automaton, pair, scope.work),
  }));
  const ambiguous = explained.filter(({ verdict }) => verdict === 'ambiguous');
  const wins = ambiguous.map(({ trees }) => trees.map(({ production }) => production as number) as [number, number]);
  const ranks = ranksOf(wins);
  if (!ranks) {
    const { pair } =
      ambiguous[
        Math.max(
          0,
          wins.findIndex(([winner, loser]) => winner === loser),
        )
      ];
    return {
      refusal: `A GLR parser would find two trees, and %dprec cannot choose between them: ${pairText(base.draft, pair)}.`,
    };
  }
  const marked = reading.amend([{ kind: 'generalise', ranks }]);
  if ('refusal' in marked) return marked;
  const next = reading.reread(marked.text);
  const counted = next.amend([{ kind: 'expect', ...automatonOf(next.grammar, scope.work).counts, add: true }]);
  if ('refusal' in counted) return counted;
  const isUnproved = explained.some(({ verdict }) => verdict === 'ambiguous' || verdict === 'unknown');
  const risk = `Should an input have two trees${ranks.size > 0 ? ' that no %dprec chooses between' : ''}, the parser stops with "syntax is ambiguous". That there is none is not proved.`;
  return {
    text: counted.text,
    summary: [
      'Build a GLR parser, and count its conflicts with %expect',
      ...(ranks.size > 0 ? ["Choose today's trees with %dprec"] : []),
    ],
    notes: [...marked.notes, DEFERRED, ...(isUnproved ? [risk] : [])],
    effects: [...(marked.effects ?? []), 'runs-later'],
  };
}
