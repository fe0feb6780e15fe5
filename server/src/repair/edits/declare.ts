/** Carries out decisions by precedence declarations, as far as those can say them. */
import type { Edge } from '../../automata/restriction';
import { Mentions } from '../../grammar/precedence-mentions';
import { wordsOf } from '../../grammar/reading';
import type { Amendment } from '../../grammar/changes';
import { uniqueBy } from '../../grammar/collections';
import { nameOfMark, stemOfName } from '../../grammar/conventions';
import type { Grammar, Production, Sym } from '../../grammar/grammar';
import { firstOfSequence, mentions } from '../../grammar/sets';
import { cellOf, decisionsOn, tabular, type Decision } from '../decisions';
import { inline } from '../moves/inline';
import { split } from '../moves/split';
import { isOpenOnTheLeft } from '../operators/conflicts';
import type { Revision } from '../revision';
import { declaredResolutions } from '../spines';
import { reordering } from '../verification/effects';
import { keepsInputs } from '../verification/losses';
import { settledByPrecedence } from '../verification/tables';
import { isFailure, revised, textOf, type NewText } from './commit';
import { solve, type Inequality, type Level } from './levels';

/** Says which of a revision's decisions may be followed. */
export type Permission = (revision: Revision, decision: Decision) => boolean;

function tokenName({ symbols }: Grammar, token: Sym): string {
  return symbols[token].identifier ?? symbols[token].name;
}

/** Names for the pseudo-token of a level, the best first: `UMINUS`, `APPLY`, `BELOW_ELSE`, `LONGEST_MATCH`. */
function markerNames(
  { base: { grammar }, scope }: Revision,
  { marked }: Level,
  declared: readonly Inequality[],
): string[] {
  const wordFor = (token: Sym): string =>
    nameOfMark(scope.conventions.markOf(grammar.symbols[token]) ?? '') ??
    stemOfName(tokenName(grammar, token)).replace(/\W/g, '');
  const own = declared.filter(({ production }) => marked.includes(production));
  const [{ lhs, rhs }] = marked.map((production) => grammar.productions[production]);
  const firstTokens = uniqueBy(
    marked.map((production) => grammar.productions[production].rhs.find((symbol) => grammar.isToken(symbol))),
  );
  const [token] = firstTokens;
  const rivals = uniqueBy(own.map((inequality) => inequality.token));
  const rule = grammar.name(lhs).replace(/\W+/g, '_').toUpperCase();
  const side = own.every(({ outcome }) => outcome === 'shift') ? 'BELOW' : 'ABOVE';
  const isOperator = own.some(({ levels }) => levels);
  const word = token === undefined ? rule : wordFor(token);
  const isSign = marked.length === 1 && rhs.length === 2 && /^(MINUS|PLUS)$/.test(word);
  const usual = { application: 'APPLY', unary: isSign ? `U${word}` : rhs.length === 2 ? 'UNARY' : 'CAST' }[
    own[0].levels?.[0].word ?? ''
  ];
  const isInfix = marked.every((production) => isOpenOnTheLeft(grammar, grammar.productions[production]));
  const family = isInfix ? `${own[0].levels?.[0].word?.toUpperCase() ?? 'INFIX'}_PREC` : 'PREFIX_FORM';
  const operator = usual ?? (firstTokens.length > 1 ? family : `${word}_PREC`);
  const plain = rivals.length > 1 && side === 'BELOW' ? 'LONGEST_MATCH' : `${side}_${wordFor(rivals[0])}`;
  const stems = [
    isOperator ? operator : plain,
    `${side}_${wordFor(rivals[0])}`,
    `${rule}_${side}_${wordFor(rivals[0])}`,
  ];
  return ['', '_LEVEL', '_PRECEDENCE'].flatMap((ending) => stems.map((stem) => stem + ending));
}

/**
 * A `%prec` names one of the production's own tokens where that stands on the level, or else a name that the level has.
 * A new name occurs nowhere in the file, since Bison makes it a constant beside those of the prologue.
 */
function amendmentsFor(
  revision: Revision,
  levels: readonly Level[],
  declared: readonly Inequality[],
): Amendment[] | undefined {
  const { reading } = revision;
  const { grammar } = reading;
  const taken = wordsOf(reading);
  const amendments: Amendment[] = [];
  for (const level of levels) {
    const { tokens, marked, associativity, above, declared: line } = level;
    const names = tokens.map((token) => tokenName(grammar, token));
    const mentioned = line ? new Mentions(reading).onLevel(line) : [];
    const onLevel = (symbol: Sym): boolean =>
      tokens.includes(symbol) || mentioned.some(({ token }) => token === symbol);
    const pseudoToken = mentioned.find(({ token }) => token === undefined || mentions(grammar)[token].length === 0);
    let shared = (pseudoToken ?? mentioned.at(0))?.name;
    for (const production of marked) {
      const { rhs } = grammar.productions[production];
      const hidden = revision.decisions.flatMap(
        (decision) => (decision.production === production && decision.operator?.token) || [],
      );
      const own = [...rhs, ...hidden].find(onLevel);
      if (own === undefined && shared === undefined) {
        shared = markerNames(revision, level, declared).find((name) => !taken.has(name));
        if (shared === undefined) return undefined;
        taken.add(shared);
        names.push(shared);
      }
      amendments.push({
        kind: 'set-precedence',
        production,
        name: own === undefined ? (shared as string) : tokenName(grammar, own),
      });
    }
    if (names.length > 0)
      amendments.push(
        line ? { kind: 'join-level', level: line.level, names } : { kind: 'add-level', above, associativity, names },
      );
  }
  return amendments;
}

/** The decisions on the shift/reduce conflicts that are still open. */
function pending(revision: Revision, isPermitted: Permission): Decision[] {
  const { base, decisions } = revision;
  const shifting = base.pairs.filter(({ shifts }) => shifts);
  return uniqueBy(shifting.flatMap((pair) => decisionsOn(decisions, base.draft, pair))).filter((decision) =>
    isPermitted(revision, decision),
  );
}

/** Whether the new table settles all that it did before in the same way, and nothing else but what was decided. */
function settlesExactly(
  before: Revision,
  after: Revision,
  origins: readonly (number | undefined)[],
  declared: readonly Inequality[],
): boolean {
  const { grammar, automaton } = before.base;
  const allowed = new Set([
    ...settledByPrecedence(automaton, (production) => production),
    ...declared.map(({ production, token, outcome }) => `${production} ${grammar.name(token)} ${outcome}`),
  ]);
  return (
    after.base.conflicts < before.base.conflicts &&
    settledByPrecedence(after.base.automaton, (production) => origins[production]).every((key) => allowed.has(key))
  );
}

function declareAsWritten(revision: Revision, isPermitted: Permission): Revision {
  const { base, reading, scope } = revision;
  const undone = pending(revision, isPermitted);
  const sayable = new Set(tabular(undone).map(cellOf));
  const mixed = new Set(
    undone.filter((decision) => !sayable.has(cellOf(decision))).map(({ production }) => production),
  );
  const wanted = tabular(undone).filter(({ production }) => !mixed.has(production));
  const cells = new Set(wanted.map(cellOf));
  const open = base.pairs
    .filter(({ shifts, reduction }) => shifts && reduction < base.grammar.productions.length)
    .map(({ reduction, conflict }) => ({ production: reduction, token: conflict.token }))
    .filter((cell) => !cells.has(cellOf(cell)));
  const standing = declaredResolutions(base.automaton).map(({ ending, token, outcome }) => ({
    production: ending.item.production.index,
    token,
    outcome,
  }));
  const today = scope.reading.grammar;
  const written = new Mentions(reading);
  const { levels, declared } = solve({
    grammar: base.grammar,
    conventions: scope.conventions,
    wanted,
    standing,
    open: uniqueBy(open, cellOf),
    isNewlyRanked: (token) =>
      !today.symbols.some(({ name, precedence }) => precedence && name === base.grammar.name(token)),
    overrideOf: (production) => written.overrideOf(production)?.token,
  });
  const amendments = declared.length > 0 && amendmentsFor(revision, levels, declared);
  if (!amendments) return revision;
  const text: NewText = { ...textOf(revision, base.draft), written: reading.amend(amendments) };
  const answers = wanted.filter((decision) => declared.includes(decision)).map(({ answer }) => answer);
  const next = revised(revision, text, { answers });
  return !isFailure(next) && settlesExactly(revision, next, text.originsIn(next.reading.grammar), declared)
    ? next
    : revision;
}

/**
 * A level cannot reach an operator that hides in a rule of its own. Menhir expands an `%inline` rule before it gives out levels.
 *
 *     e: e op e    op: PLUS | TIMES          e: e op e    %inline op: PLUS | TIMES
 */
function exposeOperators(revision: Revision, isPermitted: Permission): Revision | undefined {
  const { base, reading } = revision;
  const { grammar, draft } = base;
  const open = pending(revision, isPermitted);
  const rules = uniqueBy(
    open.flatMap(({ production, operator }) =>
      operator ? grammar.productions[production].rhs[operator.position] : [],
    ),
  );
  const written =
    rules.length > 0 && reading.amend(rules.map((rule) => ({ kind: 'inline-rule', name: grammar.name(rule) })));
  if (!written || 'refusal' in written) return undefined;
  const edges = uniqueBy(rules.flatMap((rule) => mentions(grammar)[rule])).flatMap(({ index, rhs }) =>
    rhs.flatMap((symbol, position) => (rules.includes(symbol) ? { production: index, position } : [])),
  );
  const inlined = inline(
    draft,
    new Set(rules.flatMap((rule) => grammar.productionsOf(rule).map(({ index }) => index))),
    edges,
  );
  if (reordering(reading, inlined)) return undefined;
  const summary = rules.map(
    (rule) => `Make \`${grammar.name(rule)}\` an %inline rule, so that precedence reaches its operators`,
  );
  const next = revised(revision, { ...textOf(revision, inlined), written }, { summary });
  return isFailure(next) ? undefined : next;
}

/** Where there is no `%inline`, the rule of operators is split into one for each level. */
function splitOperators(revision: Revision, isPermitted: Permission): Revision | undefined {
  const { grammar, draft } = revision.base;
  const hidden = pending(revision, isPermitted).filter(({ operator }) => operator);
  const edges = uniqueBy(hidden, ({ production }) => production).map(({ production, operator }) => ({
    production,
    position: operator?.position as number,
  }));
  if (tabular(hidden).length === uniqueBy(hidden, cellOf).length) return undefined;
  const levelOf = ({ production }: Edge, { rhs }: Production): string => {
    const own = hidden.filter(
      (decision) =>
        decision.production === production && firstOfSequence(grammar, rhs).has(decision.operator?.token as Sym),
    );
    return uniqueBy(own.map(({ token, outcome }) => `${token} ${outcome}`))
      .sort()
      .join();
  };
  const names = uniqueBy(
    edges.map(({ production, position }) => grammar.name(grammar.productions[production].rhs[position])),
  );
  const summary = names.map((name) => `Split \`${name}\` by level, so that precedence reaches its operators`);
  const next = revised(revision, textOf(revision, split(draft, edges, levelOf)), { summary });
  return isFailure(next) ? undefined : next;
}

/**
 * A rule of Menhir's library cannot take a `%prec`, but a copy in the file can.
 *
 *     s: IF e s option(else)                 s: IF e s else_option    else_option: %prec BELOW_ELSE | else
 */
function spellOutExpansions(revision: Revision, isPermitted: Permission): Revision | undefined {
  const { grammar } = revision.base;
  const expanded = pending(revision, isPermitted)
    .map(({ production }) => grammar.productions[production])
    .filter(({ lhs }) => grammar.symbols[lhs].role !== 'rule');
  const all = withCopiesOf(revision, uniqueBy(expanded.map(({ lhs }) => lhs)));
  const declared = all && declareAsWritten(all, isPermitted);
  const stuck = new Set(
    declared && pending(declared, isPermitted).map(({ production }) => declared.origins[production]),
  );
  const helped = expanded.filter(({ index }) => !stuck.has(revision.origins[index]));
  return helped.length === expanded.length ? all : withCopiesOf(revision, uniqueBy(helped.map(({ lhs }) => lhs)));
}

function withCopiesOf(revision: Revision, copied: readonly Sym[]): Revision | undefined {
  const { grammar, draft } = revision.base;
  if (copied.length === 0) return undefined;
  const summary = copied.map((head) =>
    grammar.symbols[head].role === 'action'
      ? 'Give a mid-rule action a rule of its own, so that it can take a %prec'
      : `Write out \`${grammar.name(head)}\`, so that it can take a %prec`,
  );
  const next = revised(revision, textOf(revision, draft, copied), { summary });
  return isFailure(next) ? undefined : next;
}

/** Each way to bring more productions within reach of a level is kept only if it removes more conflicts, and loses no input. */
export function declare(start: Revision, isPermitted: Permission): Revision {
  const { verifier, allSamples } = start.scope;
  let [prepared, best] = [start, declareAsWritten(start, isPermitted)];
  for (const prepare of [exposeOperators, splitOperators, spellOutExpansions]) {
    const next = pending(best, isPermitted).length > 0 && prepare(prepared, isPermitted);
    if (!next) continue;
    const declared = declareAsWritten(next, isPermitted);
    const isLossChosen = declared.answers.some(({ mayLose }) => mayLose === 'parsed');
    const isSound = (): boolean =>
      isLossChosen || keepsInputs(verifier.loss(best.base.automaton, declared.base.automaton, allSamples(), false));
    if (declared.base.conflicts < best.base.conflicts && isSound()) [prepared, best] = [next, declared];
  }
  return best;
}
