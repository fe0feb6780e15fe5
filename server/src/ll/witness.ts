/**
 * Why a token is in FIRST or FOLLOW: a shortest chain of productions, found as a path
 * (Kalita et al., "Symbolic encoding of LL(1) parsing and its applications", §5.2).
 */
import { uniqueBy } from '../grammar/collections';
import { END, perGrammar, type Grammar, type Production, type Sym } from '../grammar/grammar';
import { shortestTree } from '../grammar/sentences';
import { first, firstOfSequence, follow, isNullableSequence, mentions, nullable } from '../grammar/sets';

/** One link of a chain. */
export interface Step {
  /** Plain text without the production: `expr can begin with term`. */
  readonly claim: string;
  /** The production that shows it. None shows that the input ends after a start symbol. */
  readonly production?: Production;
  /** The position in the production of the symbol that the claim is about. */
  readonly at?: number;
}

/** A symbol's place in a production. */
export interface Place {
  readonly production: Production;
  readonly at: number;
}

/** `expr can begin with term (expr: term rest)`. */
export function showStep(grammar: Grammar, { claim, production }: Step): string {
  return production ? `${claim} (${grammar.show(production)})` : claim;
}

/** The places of a production that only nullable symbols precede. */
export function leadingPlaces(grammar: Grammar, production: Production): Place[] {
  const solid = production.rhs.findIndex((symbol) => !nullable(grammar)[symbol]);
  return production.rhs.slice(0, solid < 0 ? undefined : solid + 1).map((_, at) => ({ production, at }));
}

/** For each symbol, the leading places of all its productions. */
export const leadingPlacesOfRules = perGrammar((grammar) =>
  grammar.symbols.map((_, symbol): readonly Place[] =>
    grammar.productionsOf(symbol).flatMap((production) => leadingPlaces(grammar, production)),
  ),
);

function placesOf(grammar: Grammar, symbol: Sym): Place[] {
  return uniqueBy(mentions(grammar)[symbol]).flatMap((production) =>
    production.rhs.flatMap((other, at) => (other === symbol ? [{ production, at }] : [])),
  );
}

export function symbolAt({ production, at }: Place): Sym {
  return production.rhs[at];
}

/** Breadth first: the fewest places that lead from `source` to a symbol that is a goal. */
function shortestPath(
  source: Sym,
  isGoal: (symbol: Sym) => boolean,
  edges: (symbol: Sym) => [Place, Sym][],
): { path: Place[]; goal: Sym } | undefined {
  const paths = new Map<Sym, Place[]>([[source, []]]);
  for (const [symbol, path] of paths) {
    if (isGoal(symbol)) return { path, goal: symbol };
    for (const [place, next] of edges(symbol)) if (!paths.has(next)) paths.set(next, [...path, place]);
  }
  return undefined;
}

function asEmpty(grammar: Grammar, skipped: readonly Sym[]): string {
  return skipped.length === 0 ? '' : `, as ${skipped.map((symbol) => grammar.name(symbol)).join(' ')} can be empty`;
}

export function beginningStep(grammar: Grammar, place: Place): Step {
  const { lhs, rhs } = place.production;
  return {
    ...place,
    claim: `${grammar.name(lhs)} can begin with ${grammar.name(symbolAt(place))}${asEmpty(grammar, rhs.slice(0, place.at))}`,
  };
}

/** The places by which `symbol` can begin with `target`, which may be a nonterminal, without expanding any of `avoided`. */
export function leftPath(
  grammar: Grammar,
  symbol: Sym,
  target: Sym,
  avoided: readonly Sym[] = [],
): Place[] | undefined {
  const edges = (from: Sym): [Place, Sym][] =>
    avoided.includes(from) ? [] : leadingPlacesOfRules(grammar)[from].map((place) => [place, symbolAt(place)]);
  return shortestPath(symbol, (reached) => reached === target, edges)?.path;
}

/** The chain from `symbol` down to the token: empty for the token itself, undefined if the token is not in FIRST. */
export function whyFirst(grammar: Grammar, symbol: Sym, token: Sym): Step[] | undefined {
  return leftPath(grammar, symbol, token)?.map((place) => beginningStep(grammar, place));
}

/** The first position from `from` on whose symbol can begin with the token. There must be one. */
function positionBeginningWith(grammar: Grammar, { rhs }: Production, from: number, token: Sym): number {
  return rhs.findIndex((symbol, at) => at >= from && first(grammar)[symbol].has(token));
}

function endingStep(grammar: Grammar, place: Place): Step {
  const { lhs, rhs } = place.production;
  return {
    ...place,
    claim: `${grammar.name(symbolAt(place))} can end ${grammar.name(lhs)}${asEmpty(grammar, rhs.slice(place.at + 1))}`,
  };
}

function neighbourSteps(grammar: Grammar, place: Place, token: Sym): Step[] {
  const { production } = place;
  const at = positionBeginningWith(grammar, production, place.at + 1, token);
  const between = asEmpty(grammar, production.rhs.slice(place.at + 1, at));
  const claim = `${grammar.name(production.rhs[at])} can follow ${grammar.name(symbolAt(place))}${between}`;
  return [{ claim, production, at }, ...(whyFirst(grammar, production.rhs[at], token) ?? [])];
}

/** The chain from `symbol` up to a production where the token comes next, and down to the token. Undefined if it is not in FOLLOW. */
export function whyFollow(grammar: Grammar, symbol: Sym, token: Sym): Step[] | undefined {
  if (!follow(grammar)[symbol].has(token)) return undefined;
  const beforeToken = (of: Sym): Place | undefined =>
    placesOf(grammar, of).find(({ production, at }) => firstOfSequence(grammar, production.rhs, at + 1).has(token));
  const isGoal = (of: Sym): boolean => (token === END && grammar.starts.includes(of)) || beforeToken(of) !== undefined;
  const edges = (of: Sym): [Place, Sym][] =>
    placesOf(grammar, of)
      .filter(({ production, at }) => isNullableSequence(grammar, production.rhs, at + 1))
      .map((place) => [place, place.production.lhs]);
  const found = shortestPath(symbol, isGoal, edges);
  if (!found) return undefined;
  const place = beforeToken(found.goal);
  const last = place
    ? neighbourSteps(grammar, place, token)
    : [{ claim: `the input ends after the start symbol ${grammar.name(found.goal)}` }];
  return [...found.path.map((link) => endingStep(grammar, link)), ...last];
}

/** The productions by which the symbols derive the empty sentence, outermost first. Undefined if they do not. */
export function whyNullable(grammar: Grammar, symbols: readonly Sym[]): Step[] | undefined {
  if (!isNullableSequence(grammar, symbols)) return undefined;
  const trees = new Map(symbols.map((symbol) => [symbol, shortestTree(grammar, symbol)]));
  for (const tree of trees.values()) for (const child of tree.children) trees.set(child.symbol, child);
  return [...trees.values()].map(({ symbol, production }) => ({
    claim: `${grammar.name(symbol)} can be empty`,
    production: grammar.productions[production as number],
  }));
}

/** Why the table has the production under the token: through FIRST where that holds, else through FOLLOW. */
export function whyPredicted(grammar: Grammar, production: Production, token: Sym): Step[] | undefined {
  if (firstOfSequence(grammar, production.rhs).has(token)) {
    const at = positionBeginningWith(grammar, production, 0, token);
    return [beginningStep(grammar, { production, at }), ...(whyFirst(grammar, production.rhs[at], token) ?? [])];
  }
  const vanishing = whyNullable(grammar, production.rhs);
  const following = whyFollow(grammar, production.lhs, token);
  return (
    vanishing &&
    following && [{ claim: `${grammar.name(production.lhs)} can be empty`, production }, ...vanishing, ...following]
  );
}
