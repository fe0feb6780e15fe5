/**
 * GENERALIZE, of "Interactive Parser Synthesis by Example", §3.3.2: two bodies that differ only in how often they repeat
 * a symbol, perhaps with a separator, become one. The paper tries partitions into at most four parts; this takes any number.
 */
import { minBy, obtain } from '../../grammar/collections';

export interface Repetition {
  readonly item: string;
  readonly separator?: string;
}

/** A position of the first body that both share, or a list. */
export type Piece = number | Repetition;

export interface Vocabulary {
  canRepeat(name: string): boolean;
  canSeparate(name: string): boolean;
}

/** The position after each repetition that begins at `at`. */
function repetitionEnds(body: readonly string[], at: number, { item, separator }: Repetition): number[] {
  const ends = body[at] === item ? [at + 1] : [];
  const step = separator === undefined ? [item] : [separator, item];
  for (const end of ends) if (step.every((name, i) => body[end + i] === name)) ends.push(end + step.length);
  return ends;
}

/** The common form with the fewest pieces, or nothing where the bodies differ in another way or not at all. */
export function generalise(
  first: readonly string[],
  second: readonly string[],
  { canRepeat, canSeparate }: Vocabulary,
): Piece[] | undefined {
  const known = new Map<string, { pieces?: Piece[] }>();
  const align = (i: number, j: number): Piece[] | undefined =>
    obtain(known, `${i} ${j}`, () => {
      if (i === first.length || j === second.length || first[i] !== second[j])
        return { pieces: i === first.length && j === second.length ? [] : undefined };
      const item = first[i];
      const separators = [first[i + 1], second[j + 1]].filter((name) => name !== undefined && canSeparate(name));
      const lists = canRepeat(item) ? [{ item }, ...separators.map((separator) => ({ item, separator }))] : [];
      const ways: { piece: Piece; rest?: Piece[] }[] = [{ piece: i, rest: align(i + 1, j + 1) }];
      for (const list of lists) {
        for (const firstEnd of repetitionEnds(first, i, list)) {
          const others = repetitionEnds(second, j, list).filter((secondEnd) => secondEnd - j !== firstEnd - i);
          ways.push(...others.map((secondEnd) => ({ piece: list, rest: align(firstEnd, secondEnd) })));
        }
      }
      return {
        pieces: minBy(
          ways.flatMap(({ piece, rest }) => (rest ? [[piece, ...rest]] : [])),
          (pieces) => pieces.length,
        ),
      };
    }).pieces;
  const pieces = align(0, 0);
  return pieces?.some((piece) => typeof piece !== 'number') ? pieces : undefined;
}
