/**
 * Ways out that give up some inputs. The first two run the same actions as before on the inputs that are left.
 *
 *     non-empty    items: ε | items item          items: item | items item
 *     narrower     unit: '-' sum                  unit: '-' atom
 *     removal      operand: sum | test            operand: sum
 */
import { groupBy, uniqueBy } from '../../grammar/collections';
import { ERROR, type Production, type Sym } from '../../grammar/grammar';
import { mentions, unitClosure } from '../../grammar/sets';
import type { Item } from '../../lr/automaton';
import type { Alternative, Draft } from '../draft/draft';
import { commit, revised, textOf, type Failure } from '../edits/commit';
import { startAt } from '../edits/progress';
import { movesFor } from '../edits/settle';
import { search } from '../edits/search';
import { slipsToCorrect } from '../exempt';
import { itemKey } from '../items';
import { splice } from '../moves/inline';
import type { Revision } from '../revision';
import type { Kind, LanguageChange } from './change';
import { amended, isOwn, type Places } from './places';

/** How many narrower rules are tried for one operand, the widest first. */
const MOST_NARROWER = 4;

function shown({ reading }: Revision, production: Production): string {
  return `\`${reading.grammar.show(production)}\``;
}

function alternativeOf({ base }: Revision, { index, rhs }: Production): Alternative {
  return { rhs, values: base.draft.values[index] };
}

function rewritten(revision: Revision, draft: Draft): Revision | Failure {
  return revised(revision, textOf(revision, draft), {});
}

function replacing(
  revision: Revision,
  kind: Kind,
  description: string,
  old: Production,
  by: readonly Alternative[],
): LanguageChange {
  const { draft, grammar } = revision.base;
  const rules = draft.rules();
  const alternatives = grammar
    .productionsOf(old.lhs)
    .flatMap((each) => (each === old ? by : alternativeOf(revision, each)));
  return {
    kind,
    description,
    productions: [old],
    apply: () => rewritten(revision, draft.withRules(rules.with(old.lhs, { ...rules[old.lhs], alternatives }))),
  };
}

function removing(
  revision: Revision,
  kind: Kind,
  description: string,
  productions: readonly Production[],
): LanguageChange {
  return {
    kind,
    description,
    productions,
    apply: () =>
      amended(
        revision,
        productions.map(({ index }) => ({ kind: 'remove-production', production: index })),
      ),
  };
}

function* nonEmpty(revision: Revision, empty: Production): Generator<LanguageChange> {
  const { grammar } = revision.base;
  const others = grammar.productionsOf(empty.lhs).filter((other) => other !== empty);
  const head = `\`${grammar.name(empty.lhs)}\``;
  if (others.some(({ rhs }) => !rhs.includes(empty.lhs)))
    yield removing(
      revision,
      others.some(({ rhs }) => rhs.includes(empty.lhs)) ? 'non-empty' : 'required',
      `Let ${head} no longer be empty`,
      [empty],
    );
  else if (others.length === 1) {
    const single = splice(
      alternativeOf(revision, others[0]),
      others[0].rhs.indexOf(empty.lhs),
      alternativeOf(revision, empty),
    );
    yield replacing(revision, 'non-empty', `Let the list ${head} no longer be empty`, empty, [single]);
  }
}

/** The narrower rule must still hold the wider one, in brackets, so that all can be said that can be said today. */
function* narrower(revision: Revision, { production, dot }: Item): Generator<LanguageChange> {
  const { grammar } = revision.base;
  const operand = production.rhs[dot - 1];
  const reached = new Map<Sym, Alternative>([[operand, alternativeOf(revision, production)]]);
  for (const [symbol, outer] of reached)
    for (const unit of grammar.productionsOf(symbol))
      if (unit.rhs.length === 1 && !reached.has(unit.rhs[0]) && grammar.symbols[unit.rhs[0]].role === 'rule')
        reached.set(unit.rhs[0], splice(outer, dot - 1, alternativeOf(revision, unit)));
  const enclosesOperand = ({ rhs }: Production): boolean =>
    rhs.length === 3 && grammar.isToken(rhs[0]) && grammar.isToken(rhs[2]) && unitClosure(grammar)(rhs[1]).has(operand);
  const nesting = [...reached]
    .slice(1)
    .filter(([symbol]) =>
      [...unitClosure(grammar)(symbol)].some((head) => grammar.productionsOf(head).some(enclosesOperand)),
    );
  for (const [symbol, alternative] of nesting.slice(0, MOST_NARROWER)) {
    const description = `Allow only \`${grammar.name(symbol)}\` for the \`${grammar.name(operand)}\` of ${shown(revision, production)}`;
    yield replacing(revision, 'narrower', description, production, [alternative]);
  }
}

/** Where a rule has alternatives both with and without a last token, those without it go. */
function* requiredTerminator(revision: Revision, head: Sym): Generator<LanguageChange> {
  const { grammar } = revision.base;
  const all = grammar.productionsOf(head);
  const terminatorOf = ({ rhs }: Production): Sym | undefined =>
    all
      .find(
        (other) =>
          rhs.length > 0 && other.rhs.slice(0, -1).join() === rhs.join() && grammar.isToken(other.rhs[rhs.length]),
      )
      ?.rhs.at(-1);
  for (const [token, bare] of groupBy(all, terminatorOf))
    if (token !== undefined && /^[;,.\n]$/.test(revision.scope.conventions.markOf(grammar.symbols[token]) ?? ''))
      yield removing(
        revision,
        'terminator',
        `Require the ${grammar.name(token)} that is optional at the end of \`${grammar.name(head)}\``,
        bare,
      );
}

/** Recovery is no part of the language. A rule with `error` may go alone, or with those of its kind. */
function* lessRecovery({ revision, productions }: Places): Generator<LanguageChange> {
  const { grammar } = revision.base;
  const recovering = productions.filter((production) => production.rhs.includes(ERROR) && isOwn(grammar, production));
  const isOpenEnded = ({ rhs }: Production): boolean =>
    !grammar.isToken(rhs[rhs.indexOf(ERROR) + 1] ?? grammar.tokenCount);
  const siblings = uniqueBy(recovering.map(({ lhs }) => lhs)).map((head) =>
    mentions(grammar)[ERROR].filter(({ lhs }) => lhs === head),
  );
  const openEnded = mentions(grammar)[ERROR].filter(
    (production) =>
      isOpenEnded(production) &&
      isOwn(grammar, production) &&
      grammar.productionsOf(production.lhs).some(({ rhs }) => !rhs.includes(ERROR)),
  );
  for (const production of recovering)
    yield removing(revision, 'recovery', `Remove ${shown(revision, production)}`, [production]);
  for (const group of siblings.filter(({ length }) => length > 1))
    yield removing(
      revision,
      'recovery',
      `Remove the ${group.length} alternatives of \`${grammar.name(group[0].lhs)}\` that have \`error\``,
      group,
    );
  if (openEnded.length > 1 && recovering.some(isOpenEnded))
    yield removing(
      revision,
      'recovery',
      `Remove the ${openEnded.length} alternatives in which no token follows \`error\``,
      openEnded,
    );
}

export function* corrections(revision: Revision): Generator<LanguageChange> {
  const { reading } = revision;
  for (const {
    production,
    corrections: [correction],
  } of slipsToCorrect(reading)) {
    const faulty = reading.grammar.productions[production as number];
    const where = correction?.title.includes(shown(revision, faulty)) ? '' : ` in ${shown(revision, faulty)}`;
    if (correction)
      yield {
        kind: 'correction',
        description: correction.title + where,
        productions: [faulty],
        apply: () => amended(revision, correction.amendments),
      };
  }
}

export function* narrowings(places: Places): Generator<LanguageChange> {
  const { revision, pair, suspects, productions } = places;
  const { grammar } = revision.base;
  const own = productions.filter((production) => isOwn(grammar, production));
  yield* lessRecovery(places);
  const ended = suspects.flatMap(({ sites }) => sites.map(({ item }) => item.production));
  for (const { lhs } of uniqueBy([...own, ...ended], ({ lhs }) => lhs)) yield* requiredTerminator(revision, lhs);
  for (const production of own) if (production.rhs.length === 0) yield* nonEmpty(revision, production);
  const operands = [
    ...own.flatMap((production) => [production.rhs.length, 1].map((dot) => ({ production, dot }))),
    ...suspects.flatMap(({ sources }) => sources.flatMap(({ item }) => [item, { ...item, dot: item.dot + 1 }])),
    pair.rival,
  ];
  for (const item of uniqueBy(operands, itemKey))
    if (own.includes(item.production) && item.production.rhs.length > 1) yield* narrower(revision, item);
}

/** The edits that a repair found too long or may not use, and the removal of a whole alternative. */
export function* lastResorts({ revision, pair, productions }: Places): Generator<LanguageChange> {
  const { base } = revision;
  const rivals = productions.slice(0, 2);
  const moves = movesFor(startAt(revision), pair, { mayDrop: true });
  if ('moves' in moves)
    yield {
      kind: 'repair',
      description: `Rewrite the rules around ${shown(revision, rivals[0])}`,
      productions: [],
      apply: () => commit(moves),
    };
  for (const outcome of ['shift', 'reduce'] as const) {
    const { found } = search(revision, base, pair, { outcome, mayDrop: true });
    const [winner, loser] = outcome === 'shift' ? rivals.toReversed() : rivals;
    if (found && rivals.length === 2)
      yield {
        kind: 'restriction',
        description: `Allow ${shown(revision, loser)} only where it cannot meet ${shown(revision, winner)}`,
        productions: [loser],
        apply: () => rewritten(revision, found.progress.candidate.draft),
      };
  }
  for (const production of productions.filter((each) => isOwn(base.grammar, each)))
    yield removing(revision, 'removal', `Remove ${shown(revision, production)}`, [production]);
}
