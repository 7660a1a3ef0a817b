/** Where each part starts when parts of these sizes lie end to end, and last of all where they end. */
export function offsetsOf(sizes: readonly number[]): number[] {
  const offsets = [0];
  sizes.forEach((size, i) => offsets.push(offsets[i] + size));
  return offsets;
}
