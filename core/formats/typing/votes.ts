/** Fewer cells than this may be one person's. */
const SEVERAL_CELLS = 5;

/** Whether so many cells may set a spelling for all: several, or in a tiny column half. */
export function areSeveral(cells: number, total: number): boolean {
  return cells >= SEVERAL_CELLS || (cells > 0 && 2 * cells >= total);
}

/** Counts how many cells show each of a few things. */
export class Votes<T> {
  private readonly counts = new Map<T, number>();

  add(choice: T, count: number): void {
    if (count > 0) this.counts.set(choice, this.of(choice) + count);
  }

  of(choice: T): number {
    return this.counts.get(choice) ?? 0;
  }

  get choices(): T[] {
    return [...this.counts.keys()];
  }

  get total(): number {
    return [...this.counts.values()].reduce((sum, count) => sum + count, 0);
  }

  /** The commonest choice; of equals, the first seen. */
  get winner(): T | undefined {
    return this.choices.sort((a, b) => this.of(b) - this.of(a))[0];
  }
}
