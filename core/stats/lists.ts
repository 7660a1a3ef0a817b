/** Largest `size` first; equals keep their order. */
export function ranked<T>(items: readonly T[], size: (item: T) => number): T[] {
  return [...items].sort((a, b) => size(b) - size(a));
}

/** Zero where there are no values. */
export function average(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / Math.max(1, values.length);
}

/** At most `most` of the items, evenly spaced. */
export function thinned<T>(items: readonly T[], most: number): T[] {
  const length = Math.min(items.length, most);
  return Array.from({ length }, (_, i) => items[Math.floor((i * items.length) / length)]);
}
