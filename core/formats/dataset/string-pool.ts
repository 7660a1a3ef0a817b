import { MOST_TEXTS, pastLimit } from '../limits.ts';

/** Keeps the strings of one file within the limit. */
export class TextBudget {
  private count = 0;
  private bytes = 0;

  /** For one string, or for `count` of them. */
  spend(bytes: number, count = 1): void {
    this.bytes += bytes;
    this.count += count;
    if (this.count > MOST_TEXTS.count || this.bytes > MOST_TEXTS.bytes) throw pastLimit('texts');
  }
}

/** Numbers a column's distinct strings in order of first appearance. */
export class StringPool {
  readonly texts: string[] = [];
  private readonly positions = new Map<string, number>();

  constructor(private readonly budget = new TextBudget()) {}

  add(text: string): number {
    let position = this.positions.get(text);
    if (position === undefined) {
      this.budget.spend(text.length);
      position = this.texts.push(text) - 1;
      this.positions.set(text, position);
    }
    return position;
  }
}
