/**
 * From decisions about the parser's actions to restrictions on trees. To bar a reduction before a token, forbid it on
 * the right spine wherever that token follows. To bar a shift, forbid the shifted production on the left spine of the
 * last child that was read. A tree's right spine is its root, that root's last child, and so on down to a leaf.
 */
import type { Edge, Restriction, Shape, SpineRestriction } from '../automata/restriction';
import { perAutomaton } from '../conflicts/items';
import { goesOnWith } from '../conflicts/leading';
import { obtain, partition, uniqueBy } from '../grammar/collections';
import { END, type Grammar, type Sym } from '../grammar/grammar';
import { firstOfSequence, isNullableSequence } from '../grammar/sets';
import type { Automaton, Item, Resolution, State } from '../lr/automaton';
import { itemKey, kernelOf } from './items';
import type { ActionPair } from './pairs';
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
export interface TokenResolution {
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
  const isCertain =
    !isNullableSequence(grammar, production.rhs, dot) &&
    firstOfSequence(grammar, production.rhs, dot).toArray().length === tokens.length;
  return {
    production: production.index,
    from: isCertain ? undefined : { position: dot, tokens: tokens.toSorted((a, b) => a - b) },
  };
}

/** The same nodes in as few shapes as can be, so that operators which are resolved alike stay together. */
function unite(grammar: Grammar, shapes: readonly Shape[]): Shape[] {
  const kindOf = ({ production, from }: Shape): unknown =>
    from ? `${production} ${from.position} ${from.tokens.length > 0}` : production;
  const united = partition(shapes, kindOf).map((alike) => {
    const [{ production, from }] = alike;
    const tokens = uniqueBy(alike.flatMap((shape) => shape.from?.tokens ?? []));
    if (!from || tokens.length === 0) return alike[0];
    return continuing(grammar, { production: grammar.productions[production], dot: from.position }, tokens);
  });
  return united.sort((a, b) => a.production - b.production);
}

/** That a shape may not end the child at a site, where the token follows. */
interface Ban {
  readonly site: Item;
  readonly token: Sym;
  readonly shape: Shape;
  /** The edges of the spines between the shape and its sites. */
  readonly via: readonly Edge[];
}

function isRoot(grammar: Grammar, { production }: Item): boolean {
  return production.index >= grammar.productions.length;
}

function bansOf(automaton: Automaton, resolutions: readonly TokenResolution[]): Ban[] {
  const { grammar } = automaton;
  const spines = new Map<readonly Site[], Edge[]>();
  const follows = (site: Item, token: Sym): boolean =>
    isRoot(grammar, site) ? token === END : goesOnWith(grammar, site, token);
  return partition(resolutions, ({ ending, states }) => `${itemKey(ending.item)} ${states.join()}`).flatMap((group) => {
    const sites = sitesAbove(automaton, group[0].ending.item, group[0].states);
    const via = obtain(spines, sites, () => sites.filter(({ above }) => above.size > 0).map(edgeOf));
    return group.flatMap(({ ending, token, at = () => true }) => {
      const barred = sites.filter(({ item }) => follows(item, token) && at(item));
      return barred.map(({ item }) => ({ site: item, token, shape: shapeOf(ending), via }));
    });
  });
}

function forbiddenBy(grammar: Grammar, bans: readonly Ban[]): Shape[] {
  const shapes = bans.map(({ shape }) => shape);
  return unite(grammar, shapes);
}

function edgesOf({ productions }: Grammar, bans: readonly Ban[]): Edge[] {
  const place = ({ production, position }: Edge): number => production + position * productions.length;
  const edges = uniqueBy(bans.map(({ via }) => via)).flat();
  return uniqueBy(edges, place).sort((a, b) => place(a) - place(b));
}

/** One restriction for each set of tokens that are resolved alike at the site. */
function barAtSite(grammar: Grammar, atSite: readonly Ban[]): SpineRestriction[] {
  const [{ site }] = atSite;
  const byToken = partition(atSite, ({ token }) => token);
  return partition(byToken, (bans) => JSON.stringify(forbiddenBy(grammar, bans))).map((alike) => {
    const tokens = alike.map(([{ token }]) => token);
    return {
      kind: 'right-spine',
      parent: isRoot(grammar, site) ? undefined : continuing(grammar, site, tokens),
      position: site.dot - 1,
      forbidden: forbiddenBy(grammar, alike[0]),
      via: edgesOf(grammar, alike.flat()),
    };
  });
}

function barReductions(automaton: Automaton, resolutions: readonly TokenResolution[]): SpineRestriction[] {
  return partition(bansOf(automaton, resolutions), ({ site }) => itemKey(site)).flatMap((bans) =>
    barAtSite(automaton.grammar, bans),
  );
}

/** What may not be shifted after one ending. Only an item that began at the last child can be barred so. */
function barredShifts(automaton: Automaton, resolutions: readonly TokenResolution[]): Shape[] {
  const { grammar } = automaton;
  const states = uniqueBy(resolutions.flatMap((resolution) => resolution.states));
  const tokens = uniqueBy(resolutions.map(({ token }) => token));
  const items = states
    .flatMap((state) => kernelOf(automaton, state))
    .filter((item) => item.dot === 1 && !isRoot(grammar, item));
  const shapes = uniqueBy(items, itemKey).flatMap((item) => {
    const barred = tokens.filter((token) => goesOnWith(grammar, item, token));
    return barred.length > 0 ? continuing(grammar, item, barred) : [];
  });
  return unite(grammar, shapes);
}

function barShifts(automaton: Automaton, resolutions: readonly TokenResolution[]): SpineRestriction[] {
  const withChild = resolutions.filter(({ ending }) => ending.item.dot > 0);
  const bars = partition(withChild, ({ ending }) => JSON.stringify(shapeOf(ending)))
    .map((group) => ({ ending: group[0].ending, forbidden: barredShifts(automaton, group) }))
    .filter(({ forbidden }) => forbidden.length > 0);
  return partition(bars, ({ ending, forbidden }) => JSON.stringify([itemKey(ending.item), forbidden])).flatMap(
    (alike) => {
      const [{ ending, forbidden }] = alike;
      const parents = alike.map((bar) => shapeOf(bar.ending));
      return unite(automaton.grammar, parents).map((parent) => ({
        kind: 'left-spine',
        parent,
        position: ending.item.dot - 1,
        forbidden,
      }));
    },
  );
}

export function restrictionsFor(automaton: Automaton, resolutions: readonly TokenResolution[]): Restriction[] {
  return [
    ...barReductions(
      automaton,
      resolutions.filter(({ outcome }) => outcome !== 'reduce'),
    ),
    ...barShifts(
      automaton,
      resolutions.filter(({ outcome }) => outcome !== 'shift'),
    ),
  ];
}

/** What the precedence declarations decide. */
export const declaredResolutions = perAutomaton((automaton): readonly TokenResolution[] => {
  const resolutions = automaton.resolutions().filter(({ state }) => automaton.isReachable(state));
  return partition(resolutions, ({ production, token }) => production * automaton.grammar.tokenCount + token).map(
    (alike) => {
      const [{ production, token, outcome }] = alike;
      return { ending: completed(automaton, production), token, outcome, states: alike.map(({ state }) => state) };
    },
  );
});

/** What it means for the parser that each of these pairs has this outcome. */
export function resolutionsOf(automaton: Automaton, pairs: readonly ActionPair[], outcome: Outcome): TokenResolution[] {
  const loser = ({ reduction, rival, shifts }: ActionPair): number =>
    outcome === 'shift' || shifts ? reduction : rival.production.index;
  const real = pairs.filter((pair) => loser(pair) < automaton.grammar.productions.length);
  return partition(real, (pair) => `${loser(pair)} ${pair.conflict.token}`).map((alike) => ({
    ending: completed(automaton, loser(alike[0])),
    token: alike[0].conflict.token,
    states: uniqueBy(alike.map(({ conflict }) => conflict.state)),
    outcome: alike[0].shifts ? outcome : 'shift',
  }));
}
