/** The mistakes that an author makes, seeded at random. */
import type { Random } from '../../server/src/grammar/random';
import { alternativesOf } from '../../test/mend/toy';
import type { Rules } from './languages';

type Body = readonly string[];

interface Place {
  readonly rules: Readonly<Record<string, readonly Body[]>>;
  readonly head: string;
  readonly body: Body;
  readonly at: number;
  readonly random: Random;
}

function anySymbol({ rules, random }: Place): string {
  return random.pick([...new Set(Object.values(rules).flat(2))]);
}

function replaced({ body, at }: Place, choices: readonly string[], random: Random): Body[] | undefined {
  return choices.length > 0 ? [body.with(at, random.pick(choices))] : undefined;
}

/** Each gives the alternatives that take the place of one, or nothing where it does not apply. */
const FAULTS: Readonly<Record<string, (place: Place) => readonly Body[] | undefined>> = {
  'symbol missing': ({ body, at }) => (body.length > 1 ? [body.toSpliced(at, 1)] : undefined),
  'symbol too many': (place) => [place.body.toSpliced(place.at, 0, anySymbol(place))],
  'wrong symbol': (place) => [place.body.with(place.at, anySymbol(place))],
  'symbols swapped': ({ body, at }) =>
    at + 1 < body.length ? [body.toSpliced(at, 2, body[at + 1], body[at])] : undefined,
  'alternative missing': ({ rules, head }) => (rules[head].length > 1 ? [] : undefined),
  'repetition missing': ({ head, body, at }) => (body[at] === head ? [] : undefined),
  'symbol too narrow': (place) =>
    replaced(
      place,
      (place.rules[place.body[place.at]] ?? []).filter(({ length }) => length === 1).flat(),
      place.random,
    ),
  'symbol too wide': (place) => {
    const wider = Object.keys(place.rules).filter(
      (head) => head !== place.head && place.rules[head].some((body) => String(body) === place.body[place.at]),
    );
    return replaced(place, wider, place.random);
  },
  'symbol optional': ({ body, at }) => (body.length > 1 ? [body, body.toSpliced(at, 1)] : undefined),
};

/** The rules with one more fault, in a rule that has none yet. The kind is drawn first, so that all are equally common. */
export function withFault(original: Rules, current: Rules, random: Random): { rules: Rules; fault: string } {
  const rules: Place['rules'] = alternativesOf(current);
  const kind = random.pick(Object.keys(FAULTS));
  const places = Object.keys(rules)
    .filter((head) => current[head] === original[head])
    .flatMap((head) => rules[head].flatMap((body) => body.map((_, at) => ({ rules, head, body, at, random }))));
  for (;;) {
    const place = random.pick(places);
    const { head, body } = place;
    const faulty = FAULTS[kind](place);
    if (!faulty || String(faulty) === String(body)) continue;
    const text = rules[head]
      .flatMap((other) => (other === body ? faulty : [other]))
      .map((words) => words.join(' '))
      .join(' | ');
    return { rules: { ...current, [head]: text }, fault: `${kind} in ${head}: ${body.join(' ')}` };
  }
}
