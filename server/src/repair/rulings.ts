/**
 * From decisions about the parser's actions to restrictions on trees. To bar a reduction before a token, forbid it on
 * the right spine wherever that token follows. To bar a shift, forbid the shifted production on the left spine of the
 * last child that was read.
 */
import type { Edge, Restriction, Shape, SpineRestriction } from '../automata/restriction';
import { groupBy, obtain, uniqueBy } from '../grammar/collections';
import { END, type Grammar, type Sym } from '../grammar/grammar';
import { firstOfSequence, isNullableSequence } from '../grammar/sets';
import type { Automaton, Item, Resolution, State } from '../lr/automaton';
import { goesOnWith, itemKey, kernelOf } from './items';
import { edgeOf, sitesAbove, type Site } from './sites';

export type Outcome = Resolution['outcome'];

/** Nodes that can end where the parser stands. */
export interface Ending {
  /** Its rest is empty. */
  readonly item: Item;
  /** Narrows the production to some of its operators. */
  readonly from?: Shape['from'];
}

/** What wins in these states, when a node could end and the token comes next. */
export interface Ruling {
  readonly ending: Ending;
  readonly token: Sym;
  readonly states: readonly State[];
  /** `shift` stands for any action but this reduction. */
  readonly outcome: Outcome;
  /** Which sites a barred reduction is barred at. All by default. */
  readonly at?: (site: Item) => boolean;
}

export function completed(automaton: Automaton, production: number): Ending {
  return { item: { production: automaton.production(production), dot: automaton.production(production).rhs.length } };
}

function shapeOf({ item: { production, dot }, from }: Ending): Shape {
  return { production: production.index, from: dot < production.rhs.length ? { position: dot, tokens: [] } : from };
}

/** The item's nodes that go on with the tokens. Where it can go on with no others, that is all of them. */
function continuing(grammar: Grammar, { production, dot }: Item, tokens: readonly Sym[]): Shape {
  const isCertain = !isNullableSequence(grammar, production.rhs, dot) && firstOfSequence(grammar, production.rhs, dot).toArray().length === tokens.length;
  return { production: production.index, from: isCertain ? undefined : { position: dot, tokens: tokens.toSorted((a, b) => a - b) } };
}

/** The same nodes in as few shapes as can be, so that operators which are ruled alike stay together. */
function unite(grammar: Grammar, shapes: readonly Shape[]): Shape[] {
  const alike = groupBy(shapes, ({ production, from }) => (from ? `${production} ${from.position} ${from.tokens.length > 0}` : production));
  const united = [...alike.values()].map((group) => {
    const [{ production, from }] = group;
    const tokens = uniqueBy(group.flatMap((shape) => shape.from?.tokens ?? []));
    return from && tokens.length > 0 ? continuing(grammar, { production: grammar.productions[production], dot: from.position }, tokens) : group[0];
  });
  return united.sort((a, b) => a.production - b.production);
}

interface Ban {
  readonly site: Item;
  readonly token: Sym;
  readonly shape: Shape;
  readonly via: readonly Edge[];
}

function isRoot(grammar: Grammar, { production }: Item): boolean {
  return production.index >= grammar.productions.length;
}

function bansOf(automaton: Automaton, rulings: readonly Ruling[]): Ban[] {
  const { grammar } = automaton;
  const spines = new Map<readonly Site[], Edge[]>();
  return [...groupBy(rulings, ({ ending, states }) => `${itemKey(ending.item)} ${states.join()}`).values()].flatMap((group) => {
    const sites = sitesAbove(automaton, group[0].ending.item, group[0].states);
    const via = obtain(spines, sites, () => sites.filter(({ above }) => above.size > 0).map(edgeOf));
    const follows = ({ item }: Site, token: Sym): boolean => (isRoot(grammar, item) ? token === END : goesOnWith(grammar, item, token));
    return group.flatMap(({ ending, token, at }) =>
      sites.filter((site) => follows(site, token) && (at?.(site.item) ?? true)).map(({ item }) => ({ site: item, token, shape: shapeOf(ending), via })));
  });
}

/** One restriction for each site and each set of tokens that are ruled alike there. */
function barReductions(automaton: Automaton, rulings: readonly Ruling[]): SpineRestriction[] {
  const { grammar } = automaton;
  return [...groupBy(bansOf(automaton, rulings), ({ site }) => itemKey(site)).values()].flatMap((atSite) => {
    const [{ site }] = atSite;
    const byToken = [...groupBy(atSite, ({ token }) => token)].map(([token, bans]) => ({ token, bans, forbidden: unite(grammar, bans.map(({ shape }) => shape)) }));
    return [...groupBy(byToken, ({ forbidden }) => JSON.stringify(forbidden)).values()].map((alike): SpineRestriction => {
      const edges = uniqueBy(alike.flatMap(({ bans }) => bans.map(({ via }) => via))).flat();
      return {
        kind: 'right-spine',
        parent: isRoot(grammar, site) ? undefined : continuing(grammar, site, alike.map(({ token }) => token)),
        position: site.dot - 1,
        forbidden: alike[0].forbidden,
        via: uniqueBy(edges, ({ production, position }) => production + position * grammar.productions.length).sort((a, b) => a.production - b.production || a.position - b.position),
      };
    });
  });
}

/** Only an item that began at the last child can be barred so. One that began earlier stays. */
function barShifts(automaton: Automaton, rulings: readonly Ruling[]): SpineRestriction[] {
  const { grammar } = automaton;
  const byEnding = groupBy(rulings.filter(({ ending }) => ending.item.dot > 0), ({ ending }) => JSON.stringify(shapeOf(ending)));
  const bans = [...byEnding.values()].map((group) => {
    const items = uniqueBy(uniqueBy(group.flatMap(({ states }) => states)).flatMap((state) => kernelOf(automaton, state)), itemKey);
    const tokens = uniqueBy(group.map(({ token }) => token));
    const forbidden = items.filter((item) => item.dot === 1 && !isRoot(grammar, item)).flatMap((item) => {
      const barred = tokens.filter((token) => goesOnWith(grammar, item, token));
      return barred.length > 0 ? continuing(grammar, item, barred) : [];
    });
    return { ending: group[0].ending, forbidden: unite(grammar, forbidden) };
  });
  const alike = groupBy(bans.filter(({ forbidden }) => forbidden.length > 0), ({ ending, forbidden }) => JSON.stringify([itemKey(ending.item), forbidden]));
  return [...alike.values()].flatMap((group) => unite(grammar, group.map(({ ending }) => shapeOf(ending))).map((parent): SpineRestriction =>
    ({ kind: 'left-spine', parent, position: group[0].ending.item.dot - 1, forbidden: group[0].forbidden })));
}

export function restrictionsFor(automaton: Automaton, rulings: readonly Ruling[]): Restriction[] {
  return [
    ...barReductions(automaton, rulings.filter(({ outcome }) => outcome !== 'reduce')),
    ...barShifts(automaton, rulings.filter(({ outcome }) => outcome !== 'shift')),
  ];
}

const declared = new WeakMap<Automaton, readonly Ruling[]>();

/** What the precedence declarations decide. */
export function declaredRulings(automaton: Automaton): readonly Ruling[] {
  return obtain(declared, automaton, () => rulingsOfPrecedence(automaton));
}

function rulingsOfPrecedence(automaton: Automaton): Ruling[] {
  const resolutions = automaton.resolutions().filter(({ state }) => automaton.isReachable(state));
  return [...groupBy(resolutions, ({ production, token }) => production * automaton.grammar.tokenCount + token).values()].map((alike) => {
    const [{ production, token, outcome }] = alike;
    return { ending: completed(automaton, production), token, outcome, states: alike.map(({ state }) => state) };
  });
}
