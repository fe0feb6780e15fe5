/**
 * From decisions about the parser's actions to restrictions on trees. To bar a reduction before a token, forbid it on
 * the right spine wherever that token follows. To bar a shift, forbid the shifted production on the left spine of the
 * last child that was read.
 */
import type { Edge, Restriction, Shape, SpineRestriction } from '../automata/restriction';
import { perAutomaton } from '../conflicts/items';
import { goesOnWith } from '../conflicts/leading';
import { obtain, partition, uniqueBy } from '../grammar/collections';
import { END, type Grammar, type Sym } from '../grammar/grammar';
import { firstOfSequence, isNullableSequence } from '../grammar/sets';
import type { Automaton, Item, Resolution, State } from '../lr/automaton';
import { itemKey, kernelOf } from './items';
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
  const isCertain =
    !isNullableSequence(grammar, production.rhs, dot) &&
    firstOfSequence(grammar, production.rhs, dot).toArray().length === tokens.length;
  return {
    production: production.index,
    from: isCertain ? undefined : { position: dot, tokens: tokens.toSorted((a, b) => a - b) },
  };
}

/** The same nodes in as few shapes as can be, so that operators which are ruled alike stay together. */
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

function bansOf(automaton: Automaton, rulings: readonly Ruling[]): Ban[] {
  const { grammar } = automaton;
  const spines = new Map<readonly Site[], Edge[]>();
  const follows = (site: Item, token: Sym): boolean =>
    isRoot(grammar, site) ? token === END : goesOnWith(grammar, site, token);
  return partition(rulings, ({ ending, states }) => `${itemKey(ending.item)} ${states.join()}`).flatMap((group) => {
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

/** One restriction for each set of tokens that are ruled alike at the site. */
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

function barReductions(automaton: Automaton, rulings: readonly Ruling[]): SpineRestriction[] {
  return partition(bansOf(automaton, rulings), ({ site }) => itemKey(site)).flatMap((bans) =>
    barAtSite(automaton.grammar, bans),
  );
}

/** What may not be shifted after one ending. Only an item that began at the last child can be barred so. */
function barredShifts(automaton: Automaton, rulings: readonly Ruling[]): Shape[] {
  const { grammar } = automaton;
  const states = uniqueBy(rulings.flatMap((ruling) => ruling.states));
  const tokens = uniqueBy(rulings.map(({ token }) => token));
  const items = states
    .flatMap((state) => kernelOf(automaton, state))
    .filter((item) => item.dot === 1 && !isRoot(grammar, item));
  const shapes = uniqueBy(items, itemKey).flatMap((item) => {
    const barred = tokens.filter((token) => goesOnWith(grammar, item, token));
    return barred.length > 0 ? continuing(grammar, item, barred) : [];
  });
  return unite(grammar, shapes);
}

function barShifts(automaton: Automaton, rulings: readonly Ruling[]): SpineRestriction[] {
  const withChild = rulings.filter(({ ending }) => ending.item.dot > 0);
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

export function restrictionsFor(automaton: Automaton, rulings: readonly Ruling[]): Restriction[] {
  return [
    ...barReductions(
      automaton,
      rulings.filter(({ outcome }) => outcome !== 'reduce'),
    ),
    ...barShifts(
      automaton,
      rulings.filter(({ outcome }) => outcome !== 'shift'),
    ),
  ];
}

/** What the precedence declarations decide. */
export const declaredRulings = perAutomaton((automaton): readonly Ruling[] => {
  const resolutions = automaton.resolutions().filter(({ state }) => automaton.isReachable(state));
  return partition(resolutions, ({ production, token }) => production * automaton.grammar.tokenCount + token).map(
    (alike) => {
      const [{ production, token, outcome }] = alike;
      return { ending: completed(automaton, production), token, outcome, states: alike.map(({ state }) => state) };
    },
  );
});
