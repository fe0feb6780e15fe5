/** A binary heap that gives out the cheapest entry first. */
export class Queue<T extends { readonly cost: number }> {
  private readonly heap: T[] = [];

  push(entry: T): void {
    const { heap } = this;
    let at = heap.length;
    while (at > 0 && heap[(at - 1) >> 1].cost > entry.cost) {
      heap[at] = heap[(at - 1) >> 1];
      at = (at - 1) >> 1;
    }
    heap[at] = entry;
  }

  pop(): T | undefined {
    const { heap } = this;
    const cheapest = heap[0];
    const last = heap.pop();
    if (!last || heap.length === 0) return last;
    let at = 0;
    for (let child = 1; child < heap.length; child = 2 * at + 1) {
      if (child + 1 < heap.length && heap[child + 1].cost < heap[child].cost) child++;
      if (heap[child].cost >= last.cost) break;
      heap[at] = heap[child];
      at = child;
    }
    heap[at] = last;
    return cheapest;
  }
}
