import { distance } from 'fastest-levenshtein';

/** The name that was most likely meant, if any is near. */
export function nearest(typed: string, names: readonly string[]): string | undefined {
  const own = typed.trim().toLowerCase();
  const distances = names.map((name) => distance(own, name.toLowerCase()));
  const least = Math.min(...distances);
  return least <= Math.max(2, own.length / 2) ? names[distances.indexOf(least)] : undefined;
}
