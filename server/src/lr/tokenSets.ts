import { BitSet } from '../grammar/bitset';
import { Numbering } from './numbering';
import { IntList } from './rows';

/** Equal sets have equal numbers. */
export type SetId = number;

/** Interned sets of tokens. A grammar has few distinct lookaheads, however many LR(1) items share them. */
export class TokenSets {
  static readonly EMPTY: SetId = 0;
  private readonly numbering = new Numbering();
  private readonly sets: BitSet[] = [];
  /** The known unions of each set with those of smaller numbers. */
  private readonly unions: (Map<SetId, SetId> | undefined)[] = [];
  private readonly words = new IntList();
  private readonly scratch: BitSet;

  constructor(tokenCount: number) {
    this.scratch = BitSet.empty(tokenCount);
    this.words.extendTo(this.scratch.words.length);
    this.intern(this.scratch);
  }

  /** The set must not be changed. */
  get(id: SetId): BitSet {
    return this.sets[id];
  }

  /** Words past those of the tokens are ignored. */
  intern(set: BitSet): SetId {
    const { words } = this;
    for (let i = 0; i < words.length; i++) words.set(i, set.words[i]);
    const id = this.numbering.numberOf(words);
    if (id === this.sets.length) {
      this.sets.push(new BitSet(set.words.slice(0, words.length)));
      this.unions.push(undefined);
    }
    return id;
  }

  union(a: SetId, b: SetId): SetId {
    if (a < b) return this.union(b, a);
    if (a === b || b === TokenSets.EMPTY) return a;
    const known = (this.unions[a] ??= new Map());
    let union = known.get(b);
    if (union === undefined) {
      this.scratch.clear();
      this.scratch.addAll(this.sets[a]);
      this.scratch.addAll(this.sets[b]);
      known.set(b, (union = this.intern(this.scratch)));
    }
    return union;
  }

  intersection(a: SetId, b: SetId): SetId {
    if (this.isSubset(a, b)) return a;
    this.scratch.clear();
    this.scratch.addCommon(this.sets[a], this.sets[b]);
    return this.intern(this.scratch);
  }

  isSubset(a: SetId, b: SetId): boolean {
    return a === b || this.sets[a].isSubsetOf(this.sets[b]);
  }
}
