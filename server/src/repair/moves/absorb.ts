/**
 * The general way to put off a reduction: each rule that it can end takes in the symbol that follows, and is reduced only
 * after that. The parser then sees one token further.
 *
 *     entries: ε | entries entry                  entries: ε | entries MODE | entries MODE WORD | entries_then_word '=' WORD
 *     entry: MODE | MODE WORD | WORD '=' WORD     entries_then_word: WORD | entries MODE WORD | entries MODE WORD WORD | …
 *
 * Two things must be out of the way first. Precedence cannot settle the copies of a production, so its levels are spelled out as
 * rules. And what follows must not be able to end in the same reduction, so it is inlined until it begins with something else.
 */
import { rightCorners } from '../../conflicts/corners';
import { minBy, partition, uniqueBy } from '../../grammar/collections';
import { firstOfSequence, isNullableSequence, nullable } from '../../grammar/sets';
import { SMALL_PRODUCT_LIMIT, type Candidate } from '../candidate';
import { itemKey } from '../items';
import type { ActionPair } from '../pairs';
import { edgeOf, spineSymbols } from '../sites';
import { declaredResolutions, restrictionsFor } from '../spines';
import { fuse, isFusable } from './fuse';
import { inline } from './inline';
import type { Refactoring } from './move';
import { nameOf, suspect, type Suspect } from './suspects';

/** How many symbols are taken in, and how often what follows is inlined before each. */
const MOST_ROUNDS = 2;
const MOST_UNFOLDINGS = 3;
/** Inlining at several places of one production multiplies it. Past this many copies, nobody would keep the result. */
const MOST_COPIES = 60;

/** A candidate, and in it the pairs that are to go. */
export interface Stage {
  readonly candidate: Candidate;
  readonly pairs: readonly ActionPair[];
}

/** Inlining renames a pair, so the pairs that are new stand for it. */
function after({ candidate, pairs }: Stage, next: Candidate | undefined): Stage | undefined {
  const own = next?.pairs.filter(({ key }) => !candidate.keys.has(key) || pairs.some((pair) => pair.key === key));
  return next && own && { candidate: next, pairs: own };
}

export function withLevelsAsRules(stage: Stage, { sites }: Pick<Suspect, 'sites'>): Stage | undefined {
  const { automaton } = stage.candidate;
  const heads = new Set([...spineSymbols(sites), ...sites.map(({ item }) => item.production.lhs)]);
  const settled = declaredResolutions(automaton).filter(({ ending }) => heads.has(ending.item.production.lhs));
  if (settled.length === 0) return stage;
  const ways = [...stage.candidate.restricted(restrictionsFor(automaton, settled), {}, SMALL_PRODUCT_LIMIT)];
  return after(
    stage,
    minBy(ways, ({ automaton }) => automaton.resolutions().length),
  );
}

function suspectsIn({ candidate, pairs }: Stage, isRival: boolean): Suspect[] {
  const reductions = uniqueBy(
    pairs.map(({ reduction, rival, shifts }) => (isRival && !shifts ? rival.production.index : reduction)),
  );
  return reductions
    .filter((index) => index < candidate.grammar.productions.length)
    .map((index) => suspect(candidate, index, pairs));
}

/** Nothing where all that follows the suspects can stay as it is. */
function unfolded(stage: Stage, suspects: readonly Suspect[], toTokens: boolean): Stage | undefined {
  const { grammar, draft } = stage.candidate;
  const tokens = stage.pairs.map(({ conflict }) => conflict.token);
  const unfit = suspects
    .flatMap(({ sources }) => sources.map(({ item }) => item))
    .filter(({ production: { rhs }, dot }) => {
      const next = rhs[dot];
      if (grammar.isToken(next) || grammar.symbols[next].role === 'action') return false;
      return (
        toTokens ||
        nullable(grammar)[next] ||
        suspects.some(({ production }) => rightCorners(grammar)(next).has(production.lhs))
      );
    });
  if (unfit.length === 0) return undefined;
  const alternatives = unfit
    .flatMap(({ production, dot }) => grammar.productionsOf(production.rhs[dot]))
    .filter(
      ({ rhs }) => isNullableSequence(grammar, rhs) || tokens.some((token) => firstOfSequence(grammar, rhs).has(token)),
    );
  const edges = unfit.map(({ production, dot }) => ({ production: production.index, position: dot }));
  const copies = partition(uniqueBy(unfit, itemKey), ({ production }) => production).map((items) =>
    items.reduce((product, { production, dot }) => product * grammar.productionsOf(production.rhs[dot]).length, 1),
  );
  if (copies.reduce((sum, count) => sum + count) > MOST_COPIES) return undefined;
  return after(
    stage,
    stage.candidate.followedBy(inline(draft, new Set(alternatives.map(({ index }) => index)), edges)),
  );
}

function* fusions(start: Stage, isRival: boolean, toTokens: boolean, preparation: string): Generator<Refactoring> {
  let stage: Stage | undefined = start;
  let description: string | undefined;
  for (let round = 0; stage && stage.pairs.length > 0 && round < MOST_ROUNDS; round++) {
    for (let i = 0, next; i < MOST_UNFOLDINGS && (next = unfolded(stage, suspectsIn(stage, isRival), toTokens)); i++)
      stage = next;
    const { draft } = stage.candidate;
    const suspects = suspectsIn(stage, isRival);
    const edges = suspects.flatMap(({ sources }) => sources.map(edgeOf));
    if (edges.length === 0 || !edges.every((edge) => isFusable(draft, edge))) return;
    const [child, next] = draft.grammar.productions[edges[0].production].rhs.slice(edges[0].position);
    description ??= `${preparation}Join ${nameOf(draft, child)} with the ${nameOf(draft, next)} after it, so that the parser decides later`;
    const fused = fuse(draft, edges, spineSymbols(suspects.flatMap(({ sites }) => sites)));
    yield { draft: fused, description };
    const further = after(stage, stage.candidate.followedBy(fused));
    stage = further && further.pairs.length <= stage.pairs.length ? further : undefined;
  }
}

/**
 * Whole rules are taken in first. Where their actions would then run too early, single tokens may still do.
 * @param found One of the reductions of the first pair.
 */
export function* absorbing(candidate: Candidate, pairs: readonly ActionPair[], found: Suspect): Generator<Refactoring> {
  const start = { candidate, pairs };
  const stage = withLevelsAsRules(start, found);
  if (!stage) return;
  const spelling = 'Spell out the levels of precedence as rules';
  if (stage !== start) yield { draft: stage.candidate.draft, description: spelling };
  for (const toTokens of [false, true])
    yield* fusions(
      stage,
      found.production.index !== pairs[0].reduction,
      toTokens,
      stage === start ? '' : `${spelling}. `,
    );
}
