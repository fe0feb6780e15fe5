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

  /** Adds what `a` and `b` have in common. */
  addCommon(a: BitSet, b: BitSet): void {
    for (let i = 0; i < this.words.length; i++) this.words[i] |= a.words[i] & b.words[i];
  }

  clear(): void {
    this.words.fill(0);
  }

  isSubsetOf(other: BitSet): boolean {
    for (let i = 0; i < this.words.length; i++) if (this.words[i] & ~other.words[i]) return false;
    return true;
  }

  intersects(other: BitSet): boolean {
    for (let i = 0; i < this.words.length; i++) if (this.words[i] & other.words[i]) return true;
    return false;
  }

  get isEmpty(): boolean {
    for (let i = 0; i < this.words.length; i++) if (this.words[i] !== 0) return false;
    return true;
  }

  /** The least member that is not below `from`, or -1. */
  next(from: number): number {
    const { words } = this;
    for (let i = from >>> 5, mask = -1 << from; i < words.length; i++, mask = -1) {
      const word = words[i] & mask;
      if (word !== 0) return (i << 5) + 31 - Math.clz32(word & -word);
    }
    return -1;
  }

  copy(): BitSet {
    return new BitSet(this.words.slice());
  }

  /** A new set of the members that `other` has too. */
  within(other: BitSet): BitSet {
    const set = this.copy();
    for (let i = 0; i < set.words.length; i++) set.words[i] &= other.words[i];
    return set;
  }

  /** A new set of the members that `other` lacks. */
  without(other: BitSet): BitSet {
    const set = this.copy();
    for (let i = 0; i < set.words.length; i++) set.words[i] &= ~other.words[i];
    return set;
  }

  toArray(): number[] {
    const members: number[] = [];
    for (let member = this.next(0); member >= 0; member = this.next(member + 1)) members.push(member);
    return members;
  }

  [Symbol.iterator](): Iterator<number> {
    return this.toArray()[Symbol.iterator]();
  }
}

/** Many sets of one capacity in one block of memory. */
export class BitMatrix {
  private readonly width: number;
  private readonly words: Int32Array;

  constructor(
    rowCount: number,
    readonly capacity: number,
  ) {
    this.width = (capacity + 31) >>> 5;
    this.words = new Int32Array(rowCount * this.width);
  }

  has(row: number, member: number): boolean {
    return (this.words[row * this.width + (member >>> 5)] & (1 << member)) !== 0;
  }

  add(row: number, member: number): void {
    this.words[row * this.width + (member >>> 5)] |= 1 << member;
  }

  /** Adds the members of another row, of this matrix or of one that is no wider. */
  addRow(row: number, other: number, matrix: BitMatrix = this): void {
    const { words, width } = matrix;
    const start = row * this.width;
    for (let i = 0; i < width; i++) this.words[start + i] |= words[other * width + i];
  }

  /** Copies a row into a set of the same capacity. */
  row(row: number, into: BitSet = BitSet.empty(this.capacity)): BitSet {
    for (let i = 0; i < this.width; i++) into.words[i] = this.words[row * this.width + i];
    return into;
  }
}
