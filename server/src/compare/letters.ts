/** Sets of letters that never change. Equal sets are one object, and each operation on two of them is worked out once. */
import { BitSet } from '../grammar/bitset';
import { obtain } from '../grammar/collections';
import type { Letter } from './sides';

export class Letters {
  readonly isEmpty: boolean;
  private least?: Letters;
  private readonly common = new Map<Letters, Letters>();
  private readonly rest = new Map<Letters, Letters>();
  private readonly joint = new Map<Letters, Letters>();

  /** @param known All sets of the alphabet, by a hash. */
  private constructor(
    readonly bits: BitSet,
    private readonly known: Map<number, Letters[]>,
  ) {
    this.isEmpty = bits.isEmpty;
  }

  /** The first set of an alphabet, from which the others are made. */
  static alphabet(bits: BitSet): Letters {
    return new Letters(bits, new Map()).like(bits);
  }

  /** The set of the same alphabet with these bits, which must stay as they are. */
  like(bits: BitSet): Letters {
    const hash = bits.words.reduce((sum, word) => (Math.imul(sum, 1_000_003) + word) | 0, 0);
    const alike = obtain(this.known, hash, () => []);
    const found = alike.find((other) => bits.words.every((word, i) => word === other.bits.words[i]));
    return found ?? alike[alike.push(new Letters(bits, this.known)) - 1];
  }

  of(letters: Iterable<Letter>): Letters {
    return this.like(BitSet.of(32 * this.bits.words.length, letters));
  }

  /** The set of its first letter alone. */
  get first(): Letters {
    return (this.least ??= this.of([this.bits.next(0)]));
  }

  has(letter: Letter): boolean {
    return this.bits.has(letter);
  }

  within(other: Letters): Letters {
    return this === other
      ? this
      : (this.common.get(other) ?? this.remember(this.common, other, this.bits.within(other.bits)));
  }

  without(other: Letters): Letters {
    return this.rest.get(other) ?? this.remember(this.rest, other, this.bits.without(other.bits));
  }

  with(other: Letters): Letters {
    const known = this.joint.get(other);
    if (known) return known;
    const bits = this.bits.copy();
    bits.addAll(other.bits);
    return this.remember(this.joint, other, bits);
  }

  private remember(results: Map<Letters, Letters>, other: Letters, bits: BitSet): Letters {
    const result = this.like(bits);
    results.set(other, result);
    return result;
  }
}

/** Adds letters to those known under a key, and returns the ones that are new, if any are. */
export function newAmong<Key>(known: Map<Key, Letters>, key: Key, letters: Letters): Letters | undefined {
  const earlier = known.get(key);
  const fresh = earlier ? letters.without(earlier) : letters;
  if (fresh.isEmpty) return undefined;
  known.set(key, earlier?.with(letters) ?? letters);
  return fresh;
}
