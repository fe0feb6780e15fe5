/** From a nonterminal's productions to a railroad track with the same sentences: lists become loops, and empty alternatives bypasses. */
import type { Station, Track } from '../../../../shared/railroad';
import { uniqueBy } from '../../grammar/collections';
import type { Grammar, Sym } from '../../grammar/grammar';

type Body = readonly Sym[];

/** How many expansions deep an instance such as `list(option(x))` is drawn in place. */
const MOST_DEPTH = 3;
const MOST_ALTERNATIVES_IN_PLACE = 8;

function isEmpty(track: Track): boolean {
  return track.kind === 'sequence' && track.parts.length === 0;
}

export function sequence(tracks: readonly Track[]): Track {
  const parts = tracks.flatMap((track) => (track.kind === 'sequence' ? track.parts : [track]));
  return parts.length === 1 ? parts[0] : { kind: 'sequence', parts };
}

export function choice(tracks: readonly Track[]): Track {
  const parts = tracks.filter((track) => !isEmpty(track));
  if (parts.length === 0) return sequence([]);
  const part: Track = parts.length === 1 ? parts[0] : { kind: 'choice', parts };
  return parts.length < tracks.length && part.kind !== 'optional' ? { kind: 'optional', part } : part;
}

/** A list that recurs on its left: one of the bases, then any number of the steps. */
interface List {
  readonly bases: readonly Body[];
  readonly steps: readonly Body[];
}

/** Nothing where the rule has several forms to start from, or recurs elsewhere too: it then reads better as it is written. */
function asLeftList(symbol: Sym, bodies: readonly Body[]): List | undefined {
  const bases = bodies.filter((body) => body[0] !== symbol);
  const steps = bodies.filter((body) => body[0] === symbol).map((body) => body.slice(1));
  const hasOneForm = bases.length > 0 && bases.filter((base) => base.length > 0).length <= 1;
  return hasOneForm && steps.length > 0 && [...bases, ...steps].every((body) => !body.includes(symbol))
    ? { bases, steps }
    : undefined;
}

/** Where each step repeats the only base after one symbol or none, what stands before that base. */
function separatorsOf({ bases: [base, ...others], steps }: List): Body[] | undefined {
  const separators = steps.map((step) => step.slice(0, Math.max(0, step.length - base.length)));
  const repeats = steps.every(
    (step, i) => separators[i].length <= 1 && String(step) === String([...separators[i], ...base]),
  );
  return others.length === 0 && base.length > 0 && repeats ? separators : undefined;
}

function listTrack(list: List, trackOf: (body: Body) => Track, order: (parts: Track[]) => Track[]): Track {
  const base = choice(list.bases.map(trackOf));
  const separators = separatorsOf(list);
  if (!separators)
    return sequence(order([base, { kind: 'optional', part: { kind: 'loop', part: choice(list.steps.map(trackOf)) } }]));
  const separator = choice(separators.map(trackOf));
  return { kind: 'loop', part: base, separator: isEmpty(separator) ? undefined : separator };
}

/** `enclosing` are the nonterminals within whose track this one is drawn. */
export function trackOf(
  grammar: Grammar,
  symbol: Sym,
  station: (symbol: Sym) => Station,
  enclosing: readonly Sym[] = [],
): Track {
  const within = [...enclosing, symbol];
  const isDrawnInPlace = (child: Sym): boolean =>
    grammar.symbols[child].role === 'instance' &&
    grammar.name(child).endsWith(')') &&
    !within.includes(child) &&
    within.length <= MOST_DEPTH &&
    grammar.productionsOf(child).length <= MOST_ALTERNATIVES_IN_PLACE;
  const bodyTrack = (body: Body): Track =>
    sequence(body.map((child) => (isDrawnInPlace(child) ? trackOf(grammar, child, station, within) : station(child))));
  const bodies = uniqueBy(
    grammar.productionsOf(symbol).map(({ rhs }) => rhs.filter((child) => grammar.symbols[child].role !== 'action')),
    String,
  );

  const left = asLeftList(symbol, bodies);
  if (left) return listTrack(left, bodyTrack, (parts) => parts);
  const right = asLeftList(
    symbol,
    bodies.map((body) => body.toReversed()),
  );
  if (right)
    return listTrack(
      right,
      (body) => bodyTrack(body.toReversed()),
      (parts) => parts.toReversed(),
    );
  return choice(bodies.map(bodyTrack));
}
