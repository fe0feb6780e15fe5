import { IntList, Rows } from './rows';

const FREE = -1;

function hashOf(values: IntList): number {
  let hash = values.length;
  for (let i = 0; i < values.length; i++) {
    hash = Math.imul(hash ^ values.at(i), 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  return hash;
}

/** Numbers distinct lists of integers in the order in which they are first seen. */
export class Numbering {
  /** The list of each number. */
  readonly rows = new Rows();
  private readonly hashes = new IntList();
  /** An open-addressed hash table of numbers, at most half full. */
  private slots = new Int32Array(16).fill(FREE);

  numberOf(values: IntList): number {
    const hash = hashOf(values);
    const mask = this.slots.length - 1;
    let slot = hash & mask;
    for (; this.slots[slot] !== FREE; slot = (slot + 1) & mask) {
      const known = this.slots[slot];
      if (this.hashes.at(known) === hash && this.holds(known, values)) return known;
    }
    const fresh = this.rows.count;
    this.slots[slot] = fresh;
    this.hashes.push(hash);
    this.rows.addRow(values);
    if (2 * fresh > mask) this.grow();
    return fresh;
  }

  private holds(row: number, values: IntList): boolean {
    if (this.rows.lengthOf(row) !== values.length) return false;
    const start = this.rows.start(row);
    for (let i = 0; i < values.length; i++) if (this.rows.at(start + i) !== values.at(i)) return false;
    return true;
  }

  private grow(): void {
    this.slots = new Int32Array(4 * this.slots.length).fill(FREE);
    const mask = this.slots.length - 1;
    for (let known = 0; known < this.hashes.length; known++) {
      let slot = this.hashes.at(known) & mask;
      while (this.slots[slot] !== FREE) slot = (slot + 1) & mask;
      this.slots[slot] = known;
    }
  }
}
