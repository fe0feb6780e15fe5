/** Lists of integers on typed arrays, which keep the constructions free of small objects. */

/** V8 keeps typed arrays up to this length on its heap, where they are cheap to create. */
const FIRST_CAPACITY = 16;
const GROWTH = 4;
/** Past this length, a list only doubles. */
const LARGE = 1 << 16;
/** Up to this length, insertion beats a call of the built-in sort. */
const SHORT = 24;

/** A list that grows at its end. */
export class IntList {
  length = 0;
  private values = new Int32Array(FIRST_CAPACITY);

  at(index: number): number {
    return this.values[index];
  }

  set(index: number, value: number): void {
    this.values[index] = value;
  }

  push(value: number): void {
    if (this.length === this.values.length) this.reserve(this.length * (this.length < LARGE ? GROWTH : 2));
    this.values[this.length++] = value;
  }

  pop(): number {
    return this.values[--this.length];
  }

  /** Into ascending order. */
  sort(): void {
    const { values, length } = this;
    if (length > SHORT) values.subarray(0, length).sort();
    else for (let i = 1; i < length; i++) this.sink(i);
  }

  /** Lengthens the list with values that are yet to be set. */
  extendTo(length: number): void {
    if (length > this.values.length) this.reserve(length);
    this.length = length;
  }

  /** A step of insertion sort. */
  private sink(index: number): void {
    const { values } = this;
    const value = values[index];
    let at = index;
    for (; at > 0 && values[at - 1] > value; at--) values[at] = values[at - 1];
    values[at] = value;
  }

  private reserve(capacity: number): void {
    const larger = new Int32Array(capacity);
    larger.set(this.values);
    this.values = larger;
  }
}

/** Numbered lists, laid end to end. Row `r` takes the positions from `start(r)` up to `end(r)`. */
export class Rows {
  private readonly values = new IntList();
  private readonly bounds = new IntList();

  constructor() {
    this.bounds.push(0);
  }

  /** For each value below `count`, the rows of these tables that hold it. */
  static inverse(count: number, tables: readonly Rows[]): Rows {
    const inverse = new Rows();
    const free = new Int32Array(count);
    for (const table of tables) for (let at = 0; at < table.size; at++) free[table.at(at)]++;
    for (let value = 0; value < count; value++) {
      inverse.bounds.push(inverse.start(value) + free[value]);
      free[value] = inverse.start(value);
    }
    inverse.values.extendTo(inverse.start(count));
    for (const table of tables) {
      for (let row = 0; row < table.count; row++) {
        for (let at = table.start(row), end = table.end(row); at < end; at++)
          inverse.values.set(free[table.at(at)]++, row);
      }
    }
    return inverse;
  }

  get count(): number {
    return this.bounds.length - 1;
  }

  /** The number of values in all rows. */
  get size(): number {
    return this.values.length;
  }

  start(row: number): number {
    return this.bounds.at(row);
  }

  end(row: number): number {
    return this.bounds.at(row + 1);
  }

  lengthOf(row: number): number {
    return this.end(row) - this.start(row);
  }

  at(position: number): number {
    return this.values.at(position);
  }

  row(row: number): number[] {
    const start = this.start(row);
    const values = new Array<number>(this.end(row) - start);
    for (let i = 0; i < values.length; i++) values[i] = this.at(start + i);
    return values;
  }

  /** The position of a value in an ascending row that holds it. */
  positionOf(row: number, value: number): number {
    let low = this.start(row);
    for (let high = this.end(row) - 1; low < high;) {
      const middle = (low + high) >>> 1;
      if (this.at(middle) < value) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** Adds a value to the row that is being written. */
  push(value: number): void {
    this.values.push(value);
  }

  endRow(): void {
    this.bounds.push(this.values.length);
  }

  addRow(values: IntList): void {
    for (let i = 0; i < values.length; i++) this.push(values.at(i));
    this.endRow();
  }

  copyRow(from: Rows, row: number): void {
    for (let at = from.start(row); at < from.end(row); at++) this.push(from.at(at));
    this.endRow();
  }
}
