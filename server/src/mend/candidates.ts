/** The patches worth building for one failing test: the `transform` step of the paper's Algorithm 1. */
import { groupBy, uniqueBy } from '../grammar/collections';
import type { Production, Sym } from '../grammar/grammar';
import { first } from '../grammar/sets';
import type { Autopsy } from './autopsy';
import { unitClosure } from '../grammar/sets';
import { breadthOf } from './chains';
import { bigramCost, COSTS, innocenceCost } from './costs';
import type { Diagnosis } from './diagnosis';
import { symbolsOf, type Draft, type Joints, type Patch, type Rule } from './draft';
import { progressMade } from './fitness';
import { strangeness } from './idiom';
import { ACCEPTED, derivedTree } from './parser';
import { symbolEdits } from './patches/edits';
import { listifications } from './patches/lists';
import { misusesSeparator, operatorRank } from './patches/operators';
import { splices } from './patches/splice';
import { ruleDeletion, slackRemovals, tightenings } from './patches/tighten';
import { Usage, usesIn, type Use } from './patches/usage';
import type { Widening } from './patches/widening';

/** A large grammar predicts thousands of productions at one place. Those that have begun come first. */
const MOST_SITES = 200;
const MOST_WIDENINGS = 12;
const MOST_IN_A_RULE = 3;
const MOST_LISTS = 5;
const MOST_TIGHTENINGS = 14;
const MOST_SLACK_REMOVALS = 40;
/** A production that no test gets through may be so wrong that none gets into it, and then it is in no spectrum. */
const UNTESTED_SUSPICION = 0.6;
/** The score of a production that works says nothing about an alternative that begins in another way. */
const NEW_ALTERNATIVE_SUSPICION = 0.3;

function costOf(draft: Draft, widening: Widening): number {
  const { grammar } = draft;
  const {
    production,
    dot,
    rules: [{ lhs, body, madeBy }],
    inserted,
    size,
  } = widening;
  const old = production.rhs[dot];
  const isMismatch =
    madeBy === 'substitution' &&
    grammar.isToken(inserted[0]) &&
    !grammar.isToken(old) &&
    !first(grammar)[old].has(inserted[0]);
  const base =
    size + (isMismatch ? COSTS.mismatch : 0) + (misusesSeparator(draft, widening) ? COSTS.separatorAsOperator : 0);
  return inserted.reduce((sum, symbol) => sum + strangeness(grammar, lhs, symbolsOf(body), symbol), base);
}

function suspicionOf({ spectra }: Diagnosis, { production, dot }: Widening): number {
  if (!spectra.isUsedByPassingTest(production)) return Math.max(spectra.score(production, dot), UNTESTED_SUSPICION);
  return dot === 0 ? NEW_ALTERNATIVE_SUSPICION : spectra.score(production, dot);
}

function jointsOf({ production: { lhs, rhs }, dot, tail, joints, rules }: Widening): Joints {
  return {
    lhs,
    rhs: [...rhs.slice(0, dot), ...tail],
    dots: joints.map((joint) => dot + joint),
    areExposed: rules[0].madeBy === 'deletion',
  };
}

/** A guess at the patch's score that needs no tables: its bigrams are taken from the unpatched grammar, and its gain from the autopsies. */
function estimate(diagnosis: Diagnosis, autopsies: readonly Autopsy[], widening: Widening): number {
  const {
    bench,
    draft,
    witnesses: { certainty },
  } = diagnosis;
  diagnosis.work.checkpoint();
  const breadth = widening.inserted.reduce((sum, symbol) => sum + Math.sqrt(breadthOf(draft.grammar, symbol)), 0);
  return (
    costOf(draft, widening) +
    certainty * COSTS.breadth * breadth +
    innocenceCost(suspicionOf(diagnosis, widening), certainty) +
    (operatorRank(draft, widening)?.cost ?? 0) +
    bigramCost(bench.bigrams.validate(draft.grammar, jointsOf(widening)), certainty) / 2 -
    COSTS.test * autopsies.reduce((sum, autopsy) => sum + gainOn(autopsy, widening), 0)
  );
}

function gainOn(autopsy: Autopsy, { production, dot, tail }: Widening): number {
  const reach = autopsy.reachWith(production, dot, tail);
  return autopsy.trial.isPositive
    ? progressMade(autopsy.error, reach, autopsy.sentence.length)
    : -Number(reach === ACCEPTED);
}

/** The same rule, made by widening another production that it would only duplicate. */
function subsumed(draft: Draft, { lhs, body }: Rule, origin: Production): Pick<Patch, 'removes' | 'adds' | 'cost'>[] {
  const wider = symbolsOf(body);
  const isCovered = ({ rhs }: Production): boolean =>
    rhs.length === wider.length && rhs.every((symbol, i) => unitClosure(draft.grammar)(wider[i]).has(symbol));
  return draft.grammar
    .productionsOf(lhs)
    .filter((other) => other !== origin && isCovered(other))
    .map(({ index, rhs }) => {
      const old = draft.rules[index];
      const widened = old.body.map((element, i) => (element.symbol === wider[i] ? element : { symbol: wider[i] }));
      return {
        removes: [index],
        adds: [{ ...old, body: widened, madeBy: 'substitution' }],
        cost: 1.1 * rhs.filter((symbol, i) => symbol !== wider[i]).length,
      };
    });
}

/** §3.3: the new rule replaces the old one, or joins it. The tests and the cost of lost sentences decide between the two. */
function induced(diagnosis: Diagnosis, widening: Widening): Patch[] {
  const { production, rules, nonterminal, replaces } = widening;
  const rank = operatorRank(diagnosis.draft, widening);
  const cost = costOf(diagnosis.draft, widening) + (rank?.cost ?? 0);
  const patch = {
    adds: rules,
    nonterminal,
    ranks: rank,
    joints: jointsOf(widening),
    suspicion: suspicionOf(diagnosis, widening),
    cost,
  };
  const replacing = { ...patch, removes: [production.index] };
  const joining = { ...patch, removes: [], cost: patch.cost + (replaces === undefined ? COSTS.copy : 0) };
  const heirs = nonterminal
    ? []
    : subsumed(diagnosis.draft, rules[0], production).map((heir) => ({ ...patch, ...heir }));
  if (replaces !== undefined) return [replaces ? replacing : joining, ...heirs];
  const losesSymbols = rules[0].body.length < production.rhs.length;
  return losesSymbols && diagnosis.spectra.isUsedByPassingTest(production)
    ? [joining, ...heirs]
    : [replacing, joining, ...heirs];
}

/** For the positive tests that only the tables reject: the removal of slack, nearest to where the parser fails first. */
export function patchesToUnblock(diagnosis: Diagnosis): Patch[] {
  const { draft, fitness, trees, bench } = diagnosis;
  const blocked = diagnosis.rejections(true);
  if (blocked.length === 0) return [];
  const wanted = fitness.trials.flatMap((trial, index) =>
    trial.isPositive ? (trees.get(index) ?? derivedTree(draft.grammar, trial, bench.work) ?? []) : [],
  );
  const right = new Usage(wanted.flatMap((tree) => usesIn(tree, () => undefined)));
  const [test] = blocked;
  const error = fitness.reaches[test];
  const live = Array.from({ length: error + 1 }, (_, back) => diagnosis.autopsyOf(test).sitesAt(error - back)).flat();
  live.sort((a, b) => Number(a.dot === 0) - Number(b.dot === 0));
  const productions = uniqueBy(live.map(({ production }) => production)).filter(({ lhs }) => draft.canChange(lhs));
  return productions.flatMap((production) => slackRemovals(draft, right, production)).slice(0, MOST_SLACK_REMOVALS);
}

/** For a positive test that the grammar does not derive. Each patch is weighed on the autopsies of all that fail, and only the best are returned. */
export function patchesToAccept(diagnosis: Diagnosis, test: number): Patch[] {
  const { draft } = diagnosis;
  const autopsy = diagnosis.autopsyOf(test);
  const others = [...diagnosis.rejections(false), ...diagnosis.lookalikesOf(test)]
    .map((index) => diagnosis.autopsyOf(index))
    .filter(({ derives }) => !derives);
  const scoreOf = (widening: Widening): number => estimate(diagnosis, others, widening);
  const isTested = (production: Production): boolean => diagnosis.spectra.isUsedByPassingTest(production);
  const best = (widenings: readonly Widening[], count: number): Widening[] => {
    const scored = widenings.map((widening) => ({ widening, score: scoreOf(widening) }));
    const distinct = uniqueBy(
      scored.sort((a, b) => a.score - b.score).map(({ widening }) => widening),
      ({ production, rules }) =>
        `${isTested(production) || production.index} ${rules.map(({ lhs, body }) => [lhs, ...symbolsOf(body)]).join(' ')}`,
    );
    const varied = new Set(
      [...groupBy(distinct, ({ production }) => production.lhs).values()].flatMap((group) =>
        group.slice(0, MOST_IN_A_RULE),
      ),
    );
    return distinct.filter((widening) => varied.has(widening)).slice(0, count);
  };

  const [bad, right] = [autopsy.tokenAt(autopsy.error), autopsy.tokenAt(autopsy.error + 1)];
  const live = autopsy.sitesAt(autopsy.error).filter(({ production }) => draft.canChange(production.lhs));
  const ranked = live.sort((a, b) => Number(a.dot === 0) - Number(b.dot === 0));
  const sites = uniqueBy(ranked, ({ production, dot }) => `${production.index} ${dot}`).slice(0, MOST_SITES);
  const helpful = (widenings: readonly Widening[]): Widening[] => {
    diagnosis.work.checkpoint();
    return widenings.filter((widening) => gainOn(autopsy, widening) > 0);
  };
  const edits = [
    ...sites.flatMap((site) => helpful(symbolEdits(draft, site, bad))),
    ...helpful(splices(draft, autopsy, isTested, scoreOf)),
  ];
  const lists = sites.flatMap((site) => helpful(listifications(draft, site, bad, right)));
  return [...best(lists, MOST_LISTS), ...best(edits, MOST_WIDENINGS)].flatMap((widening) =>
    induced(diagnosis, widening),
  );
}

/** For a negative test that fails: the tightenings in its tree, at the most suspicious productions first. */
export function patchesToReject(diagnosis: Diagnosis, test: number): Patch[] {
  const {
    draft,
    fitness,
    spectra,
    trees,
    bench: { reading, vocabulary, tests },
  } = diagnosis;
  const uses = new Map(
    [...trees].map(([index, tree]): [number, Use[]] => {
      const lexemeAt = (position: number): Sym | undefined =>
        vocabulary.lexemeOf(fitness.trials[index].sentence[position], tests[index].words[position]?.text);
      return [index, usesIn(tree, lexemeAt)];
    }),
  );
  const usage = (passes: boolean): Usage =>
    new Usage([...uses].flatMap(([index, own]) => (fitness.passes(index) === passes ? own : [])));
  const isRead = (production: number, position: number): boolean => {
    const { like, body } = draft.rules[production];
    return like !== undefined && reading.action(like).reads.includes(body[position].kept ?? -1);
  };
  const evidence = { draft, vocabulary, right: usage(true), wrong: usage(false), isRead };

  const suspicion = (production: Production): number => spectra.score(production, production.rhs.length);
  const suspects = [...diagnosis.spectrumOf(test).keys()]
    .filter(({ lhs }) => draft.canChange(lhs))
    .reverse()
    .sort((a, b) => suspicion(b) - suspicion(a));
  const patches = suspects.flatMap((production) => {
    const own = uniqueBy(
      (uses.get(test) ?? []).filter((use) => use.production === production.index),
      ({ position, choice }) => `${position} ${choice}`,
    );
    const deletions =
      spectra.isUsedByPassingTest(production) && fitness.parser.conflicts === 0 ? [] : ruleDeletion(draft, production);
    return [...deletions, ...own.flatMap((use) => tightenings(evidence, use))].map((patch) => ({
      ...patch,
      suspicion: suspicion(production),
    }));
  });
  return patches.slice(0, diagnosis.bench.isThorough ? MOST_TIGHTENINGS : 4 * MOST_TIGHTENINGS);
}
