/** A set of small integers of fixed capacity, such as tokens. */
export class BitSet implements Iterable<number> {
  constructor(readonly words: Int32Array) {}

  static empty(capacity: number): BitSet {
    return new BitSet(new Int32Array((capacity + 31) >>> 5));
  }

  static of(capacity: number, members: Iterable<number>): BitSet {
    const set = BitSet.empty(capacity);
    for (const member of members) set.add(member);
    return set;
  }

  has(member: number): boolean {
    return (this.words[member >>> 5] & (1 << member)) !== 0;
  }

  add(member: number): void {
    this.words[member >>> 5] |= 1 << member;
  }

  delete(member: number): void {
    this.words[member >>> 5] &= ~(1 << member);
  }

  /** Returns whether the set grew. */
  addAll(other: BitSet): boolean {
    const { words } = this;
    let gained = 0;
    for (let i = 0; i < words.length; i++) {
      gained |= other.words[i] & ~words[i];
      words[i] |= other.words[i];
    }
    return gained !== 0;
  }

  intersects(other: BitSet): boolean {
    for (let i = 0; i < this.words.length; i++) if (this.words[i] & other.words[i]) return true;
    return false;
  }

  get isEmpty(): boolean {
    return this.words.every((word) => word === 0);
  }

  copy(): BitSet {
    return new BitSet(this.words.slice());
  }

  toArray(): number[] {
    const members: number[] = [];
    for (let i = 0; i < this.words.length; i++) {
      for (let word = this.words[i]; word !== 0; word &= word - 1) {
        members.push((i << 5) + 31 - Math.clz32(word & -word));
      }
    }
    return members;
  }

  [Symbol.iterator](): Iterator<number> {
    return this.toArray()[Symbol.iterator]();
  }
}
