/** A priority queue. */

/** A binary heap, least priority first. */
export class Heap<Item> {
  private readonly priorities: number[] = [];
  private readonly items: Item[] = [];

  get size(): number {
    return this.items.length;
  }

  push(priority: number, item: Item): void {
    let at = this.items.length;
    for (let parent; at > 0 && this.priorities[(parent = (at - 1) >> 1)] > priority; at = parent) this.move(parent, at);
    [this.priorities[at], this.items[at]] = [priority, item];
  }

  pop(): Item | undefined {
    const { priorities, items } = this;
    const [first] = items;
    const [priority, item] = [priorities.pop()!, items.pop()!];
    if (items.length === 0) return first;
    let at = 0;
    for (let child = 1; child < items.length; child = 2 * at + 1) {
      if (child + 1 < items.length && priorities[child + 1] < priorities[child]) child++;
      if (priorities[child] >= priority) break;
      this.move(child, at);
      at = child;
    }
    [priorities[at], items[at]] = [priority, item];
    return first;
  }

  /** Drops all but the `count` first items. */
  keep(count: number): void {
    const { priorities, items } = this;
    const kept = items.map((item, at) => [priorities[at], item] as const).sort((a, b) => a[0] - b[0]);
    priorities.length = items.length = 0;
    for (const [priority, item] of kept.slice(0, count)) this.push(priority, item);
  }

  private move(from: number, to: number): void {
    this.priorities[to] = this.priorities[from];
    this.items[to] = this.items[from];
  }
}
