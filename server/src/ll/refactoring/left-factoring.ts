/**
 * Left factoring: alternatives that begin alike become one, and a new rule tells their rests apart.
 *
 *     stmt: ID '=' expr | ID '(' ')'     →     stmt: ID stmt_rest
 *                                              stmt_rest: '=' expr | '(' ')'
 */
import type { Amendment } from '../../grammar/changes';
import type { Grammar, Production, Sym } from '../../grammar/grammar';
import { positions, unchanged, type Draft } from './draft';

export interface CommonPrefix {
  readonly productions: readonly Production[];
  readonly prefix: readonly Sym[];
}

/** Of all the productions of `head` that begin with `leader`, if there are several. */
export function commonPrefix(grammar: Grammar, head: Sym, leader: Sym): CommonPrefix | undefined {
  const productions = grammar.productionsOf(head).filter(({ rhs }) => rhs[0] === leader);
  if (productions.length < 2) return undefined;
  const [{ rhs }] = productions;
  const parting = rhs.findIndex((symbol, at) => productions.some((other) => other.rhs[at] !== symbol));
  return { productions, prefix: parting < 0 ? rhs : rhs.slice(0, parting) };
}

/** The first of the productions stays for now, to hold its place in the rule. */
function moveRests(draft: Draft, { productions, prefix }: CommonPrefix, rest: string): void {
  draft.amend([
    ...productions.map(({ index, rhs }): Amendment => ({ kind: 'add-production', lhs: rest, rhs: positions(prefix.length, rhs.length), like: index })),
    ...productions.slice(1).map(({ index }): Amendment => ({ kind: 'remove-production', production: index })),
  ]);
}

function describeActions(draft: Draft, { productions, prefix }: CommonPrefix, head: string, rest: string): string {
  const readsPrefix = productions.some(({ index }) => draft.reading.action(index).reads.some((at) => at < prefix.length));
  const moved = `The actions moved to ${rest}, whose value ${head} passes on`;
  return readsPrefix ? `${moved}. There they cannot read ${prefix.map((symbol) => draft.grammar.name(symbol)).join(' ')}.` : `${moved}.`;
}

export function factorLeft(draft: Draft, common: CommonPrefix): void {
  const { productions, prefix } = common;
  const [head, ...prefixNames] = [productions[0].lhs, ...prefix].map((symbol) => draft.grammar.name(symbol));
  const place = draft.grammar.productionsOf(draft.rule(head)).indexOf(productions[0]);
  const rest = draft.freeName(`${head}_rest`);
  if (draft.hasCode(productions)) draft.notes.add(describeActions(draft, common, head, rest));
  moveRests(draft, common, rest);
  const symbol = draft.symbol(head);
  const factored = { rhs: [...prefixNames, rest].map((name) => draft.symbol(name)), values: [{ at: prefix.length, part: 0 }] };
  const alternatives = draft.grammar.productionsOf(symbol).map(unchanged).with(place, factored);
  draft.rewrite({ rules: [{ head: symbol, parts: [symbol], alternatives }], removed: [] });
}
