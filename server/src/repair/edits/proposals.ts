/** From the answers to the edits that are offered, one for each form. */
import { compareReadings, QUICK, type Comparison } from '../../compare/compare';
import { uniqueBy } from '../../grammar/collections';
import { lazy } from '../../grammar/lazy';
import { productionsExpectingWrongly } from '../../lr/expectations';
import { accepts } from '../../lr/parse';
import { decisionsOn } from '../decisions';
import type { Form, Proposal } from '../dialogue';
import { topicOf, type ActionPair } from '../pairs';
import type { Answered } from '../questions/tree';
import { identityOf, type Revision } from '../revision';
import { lossOf, shortened } from '../verification/losses';
import { parserOfUntouchedInputs } from '../verification/trees';
import type { Sample } from '../../grammar/samples';
import { adviceOn } from '../ways-out/advice';
import { dropNote, leftoverFor, lossWarning, renumberingNotes, timingNotes, type Obstacle } from '../wording';
import { costOf } from './cost';
import { startAt, type Progress } from './progress';
import { rewrite } from './rewrite';
import { topicsOf, type Task } from './settle';
import { smallest, withoutRewriting } from './smallest';

/** A rewrite is preselected up to this many changed lines, if it copies no action. */
const SHORT_REWRITE = 25;
/** With more productions and more decisions between operators, a rewrite is slow and hundreds of lines long. It is made only on request. */
const LARGE_GRAMMAR = 1000;
const LARGE_LADDER = 20;
const MOST_ATTEMPTS = 4;

/** @param exempt Pairs of today's file that are to stay, beside those that are not in the repair's scope. */
function taskFor(
  start: Revision,
  exempt: readonly ActionPair[],
  mayDrop: boolean,
  why: Obstacle = { reason: 'declined' },
): Task {
  const own = new Set(start.scope.pairs.filter((pair) => !exempt.includes(pair)));
  const others = new Set(
    start.base.pairs.filter((pair) => !own.has(pair)).map((pair) => identityOf(start, start.base, pair)),
  );
  const open = ({ revision, candidate }: Progress): ActionPair[] =>
    candidate.pairs.filter((pair) => !others.has(identityOf(revision, candidate, pair)));
  const because = (pairs: readonly ActionPair[], obstacle: Obstacle): [string, Obstacle][] =>
    topicsOf(startAt(start), pairs).map(([topic]) => [topic, obstacle]);
  return {
    mayDrop,
    open,
    reasons: new Map([
      ...because(exempt, why),
      ...[...start.scope.exempt].flatMap(([pair, obstacle]) => because([pair], obstacle)),
    ]),
  };
}

/** What the steps announced and the last parser does reject. All samples are tried once more, so that no drop goes unsaid. */
function dropsOf(start: Revision, end: Revision): Sample[] {
  const { verifier, allSamples } = start.scope;
  const [before, after] = [start.base.automaton, end.base.automaton];
  const announced = end.drops.filter((drop) => verifier.loss(before, after, [drop])?.kind === 'dropped');
  const unsaid = announced.length > 0 ? undefined : verifier.loss(before, after, allSamples());
  const drops = unsaid?.kind === 'dropped' ? [shortened(unsaid)] : announced;
  return uniqueBy(drops, ({ tokens }) => tokens.join());
}

/** A rule that takes in its neighbour makes other groups, though an input that no answer is about keeps its tree of actions. */
function comparisonOf(start: Revision, end: Revision): Comparison {
  const suspects = uniqueBy(start.decisions.flatMap(({ answer }) => answer.loses ?? []));
  const comparison = compareReadings(start.reading, end.reading, { work: start.scope.work, effort: QUICK, suspects });
  if (!end.isReshaped) return comparison;
  const untouched = parserOfUntouchedInputs(start);
  const differences = comparison.differences.filter(
    ({ kind, letters, start: [symbol] }) => kind !== 'regrouped' || !accepts(untouched, letters, symbol),
  );
  return { ...comparison, differences, isReshaped: differences.length < comparison.differences.length };
}

/** `%expect` follows the new count, and is added for the form `expect`. */
export function proposalOf(form: Form, start: Revision, end: Revision, task?: Task): Proposal {
  const { reading, base } = end;
  const { grammar } = start.reading;
  const { shiftReduce, reduceReduce } = base.automaton.counts;
  const add = form === 'expect' && shiftReduce > 0 && (reduceReduce === 0 || !!grammar.generator.generalised);
  const outdated = productionsExpectingWrongly(reading, base.automaton);
  const isCounted = add || (reading.expectations.length > 0 && end.reading !== start.reading);
  const written = reading.amend(isCounted ? [{ kind: 'expect', shiftReduce, reduceReduce, outdated, add }] : []);
  const text = 'text' in written ? written.text : reading.files[0].text;
  const isAccepted = add && 'text' in written;
  const drops = end.reading === start.reading ? [] : dropsOf(start, end);
  const last = startAt(end);
  const asked = { ...start, scope: { ...start.scope, pairs: [...start.scope.pairs, ...start.scope.exempt.keys()] } };
  const left = isAccepted ? [] : topicsOf(last, taskFor(asked, [], false).open(last));
  const { lines, copies } = costOf(start, end);
  return {
    form,
    text,
    summary: uniqueBy([
      ...end.answers.flatMap(({ labels }) => labels),
      ...end.summary,
      ...(isAccepted
        ? [
            `Accept what the parser does in the file's ${base.conflicts === 1 ? 'one conflict' : `${base.conflicts} conflicts`}, with %expect`,
          ]
        : []),
    ]),
    notes: uniqueBy([
      ...drops.map((drop) => dropNote(grammar, drop)),
      ...end.answers.flatMap(({ notes }) => notes),
      ...end.notes,
      ...timingNotes(start, end.timing),
      ...renumberingNotes(grammar, reading.grammar),
      ...('text' in written ? written.notes : [written.refusal]),
      ...(form === 'expect' && !add && reduceReduce > 0 ? ['%expect cannot accept a reduce/reduce conflict.'] : []),
    ]),
    remaining: base.conflicts,
    leftovers: uniqueBy(
      left.map(([topic, pair]) =>
        leftoverFor(base.draft, pair, task?.reasons.get(topic) ?? { reason: 'untried' }, () => adviceOn(end, pair)),
      ),
      ({ subject }) => subject,
    ),
    drops: drops.map(({ tokens }) => tokens.map((token) => grammar.name(token))),
    effects: uniqueBy([...end.effects, ...(('text' in written && written.effects) || [])]),
    comparison: end.reading === start.reading ? undefined : comparisonOf(start, end),
    lines: lines + Number(text !== reading.files[0].text),
    copies,
    isHeldBack: left.some(([topic]) => task?.reasons.get(topic)?.reason === 'reorders'),
  };
}

/** The pairs in whose whole topic the answers are what the parser does today. */
function asToday({ scope, decisions, base }: Revision): ActionPair[] {
  const isChanged = (pair: ActionPair): boolean =>
    decisionsOn(decisions, base.draft, pair).some(({ outcome }) => outcome !== 'shift');
  const changed = new Set(scope.pairs.filter((pair) => isChanged(pair) || !pair.shifts).map(topicOf));
  return scope.pairs.filter(
    (pair) => !changed.has(topicOf(pair)) && decisionsOn(decisions, base.draft, pair).length > 0,
  );
}

function attempt(
  unrevised: Revision,
  { decisions, declined }: Answered,
  form: Form,
  isSeen: boolean,
  mayReorder: boolean,
): Proposal {
  let start: Revision = { ...unrevised, decisions };
  if (form === 'rewrite') {
    const task = taskFor(start, declined, isSeen || start.base.automaton.resolutions().length > 0);
    const { revision, restrictions } = rewrite(start, task);
    return { ...proposalOf(form, start, revision, task), restrictions };
  }
  const accepted = form === 'expect' ? asToday(start) : [];
  const kept = new Set(accepted.flatMap((pair) => decisionsOn(decisions, start.base.draft, pair)));
  start = { ...start, decisions: decisions.filter((decision) => !kept.has(decision)) };
  const task = { ...taskFor(start, [...declined, ...accepted], true), mayReorder };
  const end = smallest(start, task, form !== 'precedence');
  const proposal = {
    ...proposalOf(form, start, end, task),
    withoutRewriting: lazy(() => proposalOf(form, start, withoutRewriting(start), task)),
  };
  const shapes = ({ reading: { grammar } }: Revision): string =>
    grammar.productions.map((production) => grammar.show(production)).join('\n');
  if (form === 'expect' || shapes(start) === shapes(end))
    return { ...proposal, form: form === 'expect' ? form : 'precedence' };
  const notes =
    form === 'precedence'
      ? ['Precedence declarations cannot say all these answers. The rules were rewritten instead.']
      : [];
  return { ...proposal, form: 'smallest', notes: [...notes, ...proposal.notes] };
}

/**
 * The answers in one form. Its text is the file's own where nothing could be repaired.
 * An edit that the comparison shows to lose an input is made anew, with that input among the samples.
 * @param isSeen Whether a person chose the trees, and so has seen what they drop. If not, and no precedence declaration
 * narrows the language yet, a rewrite keeps every sentence of the rules.
 */
export function propose(
  unrevised: Revision,
  answered: Answered,
  form: Form,
  isSeen: boolean,
  mayReorder = false,
): Proposal {
  const { reading, scope } = unrevised;
  const isLossChosen = answered.decisions.some(({ answer }) => answer.mayLose === 'parsed');
  for (let attempts = 1; ; attempts++) {
    const proposal = attempt(unrevised, answered, form, isSeen, mayReorder);
    const lost = isLossChosen ? [] : (proposal.comparison?.differences ?? []).filter(({ kind }) => kind === 'lost');
    if (lost.length === 0) return proposal;
    const samples = lost.map(({ start: [start], letters }) => ({
      start: reading.grammar.starts.indexOf(start),
      tokens: letters,
    }));
    scope.counterexamples.push(...samples);
    if (attempts < MOST_ATTEMPTS) continue;
    const detail = lossWarning(
      reading.grammar,
      lossOf(samples[0], 'lost', () => false),
    ).message;
    const task = taskFor(unrevised, scope.pairs, false, { reason: 'failed', detail });
    return proposalOf(form === 'expect' ? 'smallest' : form, unrevised, unrevised, task);
  }
}

/**
 * Each form that does something of its own, the one to preselect first. Where only a reordering of actions would remove
 * a conflict, a person is offered that too, last of all.
 */
export function proposeAll(unrevised: Revision, answered: Answered, isSeen: boolean): Proposal[] {
  const cheapest = propose(unrevised, answered, 'smallest', isSeen);
  const isLadderOutOfReach =
    unrevised.base.grammar.productions.length > LARGE_GRAMMAR &&
    answered.decisions.filter(({ levels }) => levels).length > LARGE_LADDER;
  const rewritten = isLadderOutOfReach ? cheapest : propose(unrevised, answered, 'rewrite', isSeen);
  const isShort = rewritten.lines <= SHORT_REWRITE && rewritten.copies === 0;
  const isAsGood =
    rewritten.remaining <= cheapest.remaining &&
    rewritten.drops.length <= cheapest.drops.length &&
    rewritten.effects.every((effect) => cheapest.effects.includes(effect));
  const { scope } = unrevised;
  const isToday =
    scope.pairs.length > 0 && asToday({ ...unrevised, decisions: answered.decisions }).length === scope.pairs.length;
  const accepting = isToday
    ? [propose(unrevised, answered, 'expect', isSeen)].filter(({ leftovers }) => leftovers.length === 0)
    : [];
  const isHeldBack = isSeen && cheapest.isHeldBack;
  const reordering = isHeldBack ? [propose(unrevised, answered, 'smallest', isSeen, true)] : [];
  return uniqueBy(
    [...(isShort && isAsGood ? [rewritten, cheapest] : [cheapest, rewritten]), ...accepting, ...reordering],
    ({ text }) => text,
  );
}
