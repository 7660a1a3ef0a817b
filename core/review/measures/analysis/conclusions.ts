import type { Estimate } from '../../../stats/estimate.ts';
import { listed, quoted } from '../../../wording/text.ts';

/** A term's coefficient in the source and in the release. */
export interface Compared {
  readonly name: string;
  readonly before: Estimate;
  readonly after: Estimate;
}

/** Karr and others' overlap: 1 for equal intervals, 0 for those that do not meet. */
export function overlapOf({ interval: a }: Estimate, { interval: b }: Estimate): number {
  const shared = Math.min(a[1], b[1]) - Math.max(a[0], b[0]);
  // An exact fit has intervals of no width, which rounding error alone can part.
  if (Math.abs(a[0] - b[0]) + Math.abs(a[1] - b[1]) < 1e-6) return 1;
  return shared <= 0 ? 0 : (shared / (a[1] - a[0]) + shared / (b[1] - b[0])) / 2;
}

/** The sign of an effect whose interval leaves out zero, and else 0. */
function directionOf({ interval: [low, high] }: Estimate): number {
  if (low > 0) return 1;
  return high < 0 ? -1 : 0;
}

export function agrees({ before, after }: Compared): boolean {
  return directionOf(before) === directionOf(after);
}

/** Whether an analyst would report the same effects from either table. */
export function conclusionOf(terms: readonly Compared[]): string {
  const differing = terms.filter((term) => !agrees(term));
  if (differing.length === 0) {
    return terms.some(({ after }) => directionOf(after) !== 0)
      ? 'The conclusions agree: the same effects are clear in source and release, in the same direction.'
      : 'The conclusions agree: neither source nor release shows a clear effect.';
  }
  const lost = differing.filter(({ after }) => directionOf(after) === 0);
  const gained = differing.filter(({ before }) => directionOf(before) === 0);
  const reversed = differing.filter((term) => !lost.includes(term) && !gained.includes(term));
  const clause = (some: readonly Compared[], what: string): string[] =>
    some.length > 0
      ? [
          `the effect of ${listed(
            some.map(({ name }) => quoted(name)),
            3,
          )} ${what}`,
        ]
      : [];
  const clauses = [
    ...clause(reversed, 'is reversed in the release'),
    ...clause(lost, 'is clear only in the source'),
    ...clause(gained, 'is clear only in the release'),
  ];
  const extent = differing.length < terms.length ? ' in part' : '';
  return `The conclusions differ${extent}: ${clauses.join('; ')}.`;
}
