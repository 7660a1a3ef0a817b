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

  /** The commonest choice; of equals, the first seen. */
  get winner(): T | undefined {
    return this.choices.sort((a, b) => this.of(b) - this.of(a))[0];
  }
}
