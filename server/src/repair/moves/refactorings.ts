/** The refactorings that might put off the decision in a conflict which is no ambiguity. */
import type { Edge } from '../../automata/restriction';
import { ERROR, type Production, type Sym } from '../../grammar/grammar';
import type { Reading } from '../../grammar/reading';
import { mentions } from '../../grammar/sets';
import type { ActionPair } from '../pairs';
import type { Draft } from '../draft/draft';
import { copiedProduction } from '../draft/terms';
import { edgeOf, sitesAbove, spineSymbols } from '../sites';
import type { Candidate } from '../candidate';
import { absorbing, withLevelsAsRules, type Stage } from './absorb';
import { delayAction, useTwin } from './actions';
import { fuse, isFusable } from './fuse';
import { inline } from './inline';
import { splitCommon } from './mirror';
import type { Refactoring } from './move';
import { lowestEdges, nameOf, suspect, type Suspect } from './suspects';

/** A rule with more alternatives than this is never inlined whole. */
const SMALL_RULE = 4;

function isSmall(alternatives: readonly Production[]): boolean {
  return (
    alternatives.length > 1 &&
    alternatives.length <= SMALL_RULE &&
    !alternatives.some(({ lhs, rhs }) => rhs.includes(lhs))
  );
}

function inlining(
  draft: Draft,
  suspects: readonly Suspect[],
  productions: readonly Production[],
  more: readonly Edge[] = [],
): Refactoring {
  const heads = [...new Set(suspects.map(({ production }) => nameOf(draft, production.lhs)))].join(' and ');
  const isWhole = suspects.every(({ production }) =>
    draft.grammar.productionsOf(production.lhs).every((other) => productions.includes(other)),
  );
  const what = isWhole
    ? heads
    : `${productions.every(({ rhs }) => rhs.length === 0) ? 'the empty' : 'an'} alternative of ${heads}`;
  return {
    draft: inline(draft, new Set(productions.map(({ index }) => index)), [...suspects.flatMap(lowestEdges), ...more]),
    description: `Inline ${what}, so that the parser decides later`,
  };
}

/** Recovery pops states and never reduces. So a rule that also stands before `error` must be inlined there too, or that place is lost. */
function* inliningBeforeError(draft: Draft, found: Suspect, whole: readonly Production[]): Generator<Refactoring> {
  const { lhs } = found.production;
  const edges = mentions(draft.grammar)[lhs].flatMap(({ index, rhs }) =>
    rhs.flatMap((symbol, position) =>
      symbol === lhs && rhs.includes(ERROR, position) ? { production: index, position } : [],
    ),
  );
  if (edges.length > 0) yield inlining(draft, [found], isSmall(whole) ? whole : [found.production], edges);
}

function* fusing(draft: Draft, { sites, sources }: Suspect): Generator<Refactoring> {
  const { grammar } = draft;
  const spine = spineSymbols(sites);
  const isRecursive = sites.some(
    ({ item: { production, dot } }) => dot === production.rhs.length && dot > 1 && spine.has(production.lhs),
  );
  const fusable = sources.filter((site) => isFusable(draft, edgeOf(site)));
  if (!isRecursive || fusable.length === 0) return;
  const {
    production: { rhs },
    dot,
  } = fusable[0].item;
  yield {
    draft: fuse(draft, fusable.map(edgeOf), spine),
    description: `Join ${nameOf(draft, rhs[dot - 1])} with the ${nameOf(draft, rhs[dot])} after it, so that the parser decides later`,
  };
  // Not every format can hand on two values from one rule. Spelled out, the next symbol may have none to hand on.
  const next = grammar.productionsOf(rhs[dot]);
  if (!isSmall(next)) return;
  const edges = fusable
    .filter(({ item }) => item.production.rhs[item.dot] === rhs[dot])
    .map(({ item }) => ({ production: item.production.index, position: item.dot }));
  yield {
    draft: inline(draft, new Set(next.map(({ index }) => index)), edges),
    description: `Inline ${nameOf(draft, rhs[dot])}`,
  };
}

/** Whether two rules have the same symbols, types and actions, taking each for the other. */
function areTwins(reading: Reading, draft: Draft, a: Sym, b: Sym): boolean {
  const signature = (symbol: Sym): string =>
    draft.grammar
      .productionsOf(symbol)
      .map(({ index, rhs }) => {
        const copied = copiedProduction(draft.values[index]);
        const action = copied === undefined ? index : reading.action(copied).key;
        return JSON.stringify([rhs.map((child) => (child === symbol ? 'self' : child)), action]);
      })
      .sort()
      .join();
  const kind = (symbol: Sym): string =>
    `${draft.grammar.symbols[symbol].role === 'action'} ${draft.parts[symbol].map((part) => reading.typeOf(part))}`;
  return a !== b && kind(a) === kind(b) && signature(a) === signature(b);
}

function* twinning(reading: Reading, draft: Draft, [one, other]: readonly Suspect[]): Generator<Refactoring> {
  if (!other || !areTwins(reading, draft, one.production.lhs, other.production.lhs)) return;
  const [twin, kept] = [one.production.lhs, other.production.lhs];
  const isAction = draft.grammar.symbols[twin].role === 'action';
  if (isAction && new Set([one, other].flatMap(lowestEdges).map(({ position }) => position)).size > 1) return;
  const uses = mentions(draft.grammar)[twin].map(({ index, rhs }) => ({
    production: index,
    position: rhs.indexOf(twin),
  }));
  const description = isAction
    ? 'Share one rule between equal mid-rule actions'
    : `Use ${nameOf(draft, kept)} for ${nameOf(draft, twin)}, which is the same rule`;
  for (const edges of [lowestEdges(one), uses]) yield { draft: useTwin(draft, edges, kept), description };
}

/** Precedence cannot tell the parts of a rule apart, so its levels are spelled out first. */
function* splittingCommon(reading: Reading, start: Stage, suspects: readonly Suspect[]): Generator<Refactoring> {
  const isAlike = ({ production }: Suspect): boolean => production.rhs.join() === suspects[0].production.rhs.join();
  if (suspects.length < 2 || !suspects.every(isAlike)) return;
  const stage = withLevelsAsRules(start, { sites: suspects.flatMap(({ sites }) => sites) });
  const pair = stage?.pairs.find(({ shifts }) => !shifts);
  if (!stage || !pair) return;
  const { draft } = stage.candidate;
  const both = [pair.reduction, pair.rival.production.index].map((index) =>
    suspect(stage.candidate, index, stage.pairs),
  );
  const spine = spineSymbols(
    both.flatMap(({ production }) =>
      sitesAbove(stage.candidate.automaton, { production, dot: production.rhs.length }, [pair.conflict.state]),
    ),
  );
  const split = splitCommon(
    reading,
    draft,
    both.map(({ production }) => production),
    spine,
  );
  const heads = both.map(({ production }) => nameOf(draft, production.lhs)).join(' and ');
  if (split)
    yield { ...split, description: `Share the phrases that both ${heads} derive, so that the parser decides later` };
}

function* movingAction(draft: Draft, action: Suspect): Generator<Refactoring> {
  const edges = lowestEdges(action).filter(
    ({ production, position }) => position + 1 < draft.grammar.productions[production].rhs.length,
  );
  if (edges.length === 0) yield inlining(draft, [action], [action.production]);
  else
    yield {
      draft: delayAction(draft, edges),
      description: 'Move a mid-rule action past the next symbol',
    };
}

/** Inlines one of the reductions of some pairs. Where it met another reduction, the parser then has a shift to choose. */
export function inliningOf(
  candidate: Candidate,
  production: number,
  pairs: readonly ActionPair[],
): Refactoring | undefined {
  const found = suspect(candidate, production, pairs);
  const whole = candidate.grammar.productionsOf(found.production.lhs);
  if (lowestEdges(found).length === 0 || candidate.grammar.symbols[found.production.lhs].role === 'action')
    return undefined;
  return inlining(candidate.draft, [found], whole.length === 2 && isSmall(whole) ? whole : [found.production]);
}

/** @param pairs The first is the one to remove. The others widen the change to the states that have the same trouble. */
export function* refactorings(
  reading: Reading,
  candidate: Candidate,
  pairs: readonly ActionPair[],
): Generator<Refactoring> {
  const { draft, grammar } = candidate;
  const [{ reduction, rival, shifts }] = pairs;
  const reductions = (shifts ? [reduction] : [reduction, rival.production.index]).filter(
    (index) => index < grammar.productions.length,
  );
  const suspects = reductions
    .map((index) => suspect(candidate, index, pairs))
    .filter((found) => lowestEdges(found).length > 0);
  const isAction = ({ production }: Suspect): boolean => grammar.symbols[production.lhs].role === 'action';
  yield* twinning(reading, draft, suspects);
  for (const found of suspects) {
    if (isAction(found)) {
      yield* movingAction(draft, found);
      continue;
    }
    const whole = grammar.productionsOf(found.production.lhs);
    if (isSmall(whole)) yield inlining(draft, [found], whole);
    yield* inliningBeforeError(draft, found, whole);
    yield inlining(draft, [found], [found.production]);
    yield* fusing(draft, found);
  }
  if (suspects.length > 1 && !suspects.some(isAction))
    yield inlining(
      draft,
      suspects,
      suspects.map(({ production }) => production),
    );
  yield* splittingCommon(reading, { candidate, pairs }, suspects);
  for (const found of suspects) if (!isAction(found)) yield* absorbing(candidate, pairs, found);
}
