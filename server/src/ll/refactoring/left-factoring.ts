/**
 * Left factoring: alternatives that begin alike become one, and a new rule tells their rests apart.
 *
 *     stmt: ID '=' expr | ID '(' ')'     →     stmt: ID stmt_rest
 *                                              stmt_rest: '=' expr | '(' ')'
 */
import type { Amendment } from '../../grammar/changes';
import type { Grammar, Production, Sym } from '../../grammar/grammar';
import { mentions } from '../../grammar/sets';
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

/** Moves the productions, whole, to a new rule. The old rule passes its value on, in the place of the first. */
function moveTo(draft: Draft, rest: string, productions: readonly Production[]): void {
  const head = productions[0].lhs;
  const passOn = { rhs: [rest], values: [{ at: 0, part: 0 }] };
  const staying = draft.grammar.productionsOf(head).filter((production) => !productions.includes(production, 1));
  draft.rewrite({
    rules: [
      {
        head,
        parts: [head],
        alternatives: staying.map((production) => (production === productions[0] ? passOn : unchanged(production))),
      },
      { head: rest, parts: [head], alternatives: productions.map(unchanged) },
    ],
    removed: [],
  });
}

/** Moves the prefix out of the new rule, to stand before its one use. */
function hoist(draft: Draft, rest: string, prefix: readonly string[]): void {
  const symbol = draft.rule(rest);
  const change = ({ index }: Production, rhs: readonly (string | number)[]): Amendment => ({
    kind: 'change-production',
    production: index,
    rhs,
  });
  draft.amend([
    ...mentions(draft.grammar)[symbol].map((use) => change(use, [...prefix, 0])),
    ...draft.grammar
      .productionsOf(symbol)
      .map((production) => change(production, positions(prefix.length, production.rhs.length))),
  ]);
}

function describeActions(draft: Draft, { productions, prefix }: CommonPrefix, head: string, rest: string): string {
  const readsPrefix = productions.some(({ index }) =>
    draft.reading.action(index).reads.some((at) => at < prefix.length),
  );
  const moved = `The actions moved to ${rest}, whose value ${head} passes on`;
  return readsPrefix
    ? `${moved}. There they cannot read ${prefix.map((symbol) => draft.grammar.name(symbol)).join(' ')}.`
    : `${moved}.`;
}

export function factorLeft(draft: Draft, common: CommonPrefix): void {
  const { productions, prefix } = common;
  const [head, ...prefixNames] = [productions[0].lhs, ...prefix].map((symbol) => draft.grammar.name(symbol));
  const rest = draft.freeName(`${head}_rest`);
  if (draft.hasCode(productions)) draft.notes.add(describeActions(draft, common, head, rest));
  moveTo(draft, rest, productions);
  hoist(draft, rest, prefixNames);
}
