import type { Privacy } from './cell.ts';
import { RunningMoments } from './running-moments.ts';

/** Gathers EUC and Matches over the datasets of one line. */
export class PrivacyTally {
  private readonly measures = new RunningMoments(2);
  private readonly histogram: number[] = [];

  add({ euc, matches }: { euc: number; matches: number }): void {
    this.measures.add([euc, matches]);
    // 0.07 x 100 is a hair over 7.
    const percent = Math.ceil(matches * 100 - 1e-9);
    while (this.histogram.length <= percent) this.histogram.push(0);
    this.histogram[percent]++;
  }

  result(): Privacy {
    const { measures } = this;
    const isMeasured = measures.count > 0;
    return {
      privacyDatasets: measures.count,
      euc: isMeasured ? measures.means[0] : null,
      eucSe: isMeasured ? measures.standardError(0) : null,
      matches: isMeasured ? measures.means[1] : null,
      matchesSe: isMeasured ? measures.standardError(1) : null,
      matchHistogram: this.histogram,
    };
  }
}
