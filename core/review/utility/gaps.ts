import { grainOf } from '../../recipe/detect/grain.ts';
import { shareEstimate, type Estimate } from '../../stats/estimate.ts';
import { ranked } from '../../stats/lists.ts';
import { countBelow, sortedKnown } from '../../stats/sorted.ts';
import { percent } from '../../wording/numbers.ts';
import { counted, quoted } from '../../wording/text.ts';
import { SEVERITY, worst, type Check } from '../check.ts';
import type { Verdict } from '../finding.ts';
import { numberGap } from '../measures/column-gaps.ts';
import { excessOf } from '../measures/excess.ts';
import { histogramOf } from '../measures/histogram.ts';
import { relatedPairs, type RelatedPair } from '../measures/related-pairs.ts';
import { moreRealistic } from '../remedies.ts';
import { judge, LIMITS } from '../thresholds.ts';
import { samplingNote } from '../wording.ts';

const MOST_CHARTS = 4;

interface GapComparison extends RelatedPair {
  /** The Kolmogorov-Smirnov distance, and what a fresh sample would show. */
  readonly distance: number;
  readonly expected: number;
  /** The share of released rows that break the order, and its least excess over the source's. */
  readonly released: Estimate;
  readonly broken: number;
  readonly status: Verdict;
  readonly size: number;
}

export const gaps: Check = {
  id: 'gaps',
  title: 'Gaps',
  question: 'Are the gaps between related dates and amounts as they were?',
  trouble: 'the gaps between related columns have changed',
  method:
    'Two dates, or two numbers, are related where their difference varies far less than they do, or where one is nearly always the larger though chance would often reverse them. The differences in source and release are compared by the Kolmogorov-Smirnov distance, less what a fresh sample stays under, and by the share of rows that break the order.',

  run({ sample, provenance, blur }) {
    const measured = relatedPairs(sample).flatMap((pair) => compareGaps(pair) ?? []);
    if (measured.length === 0)
      return { skipped: 'No two dates or amounts are closely related.', isNeedless: true };
    const bySize = ranked(measured, ({ status, size }) => SEVERITY[status] + size);
    const [{ names, status, distance, expected }] = bySize;
    const largest = blur.error(distance);
    const [first, second] = names.map(quoted);
    return {
      status,
      summary: summaryOf(bySize[0], largest, measured.length),
      figures: [
        {
          label: `Change in the gap from ${first} to ${second}`,
          unit: 'share',
          value: largest,
          reference: expected,
        },
        { label: 'Related pairs compared', unit: 'count', value: measured.length },
      ],
      charts: bySize
        .slice(0, MOST_CHARTS)
        .flatMap((pair) => histogramOf(...pair.gaps, sample.original.units, blur) ?? []),
      remedy: moreRealistic(provenance, {
        text: 'Add a rule between these columns, or switch theirs back on.',
        goTo: { label: 'Go to the rules', place: 'Rules' },
      }),
      ...samplingNote(sample.note),
      loss: Math.max(0, bySize[0].size) / (2 * LIMITS.gap.caution),
    };
  },
};

function summaryOf(
  { names, status, broken, released }: GapComparison,
  blurredDistance: number,
  pairCount: number,
): string {
  const [first, second] = names.map(quoted);
  if (status === 'pass')
    return `The gaps keep their shape in ${counted(pairCount, 'related pair')} of columns.`;
  if (judge(broken, LIMITS.brokenOrder) !== 'pass')
    return `${second} lies below or before ${first} in ${percent(released.value)} of released rows, which the source seldom or never has.`;
  return `The gap from ${first} to ${second} has changed: a percentage taken from it can be off by ${Math.round(100 * blurredDistance)} points.`;
}

function compareGaps(pair: RelatedPair): GapComparison | undefined {
  const [before, after] = pair.gaps.map(({ values }) => sortedKnown(values));
  if (after.length === 0) return undefined;
  const grain = grainOf(pair.gaps[0]);
  const inSteps = (sorted: Float64Array): Float64Array =>
    sorted.map((gap) => Math.round(gap / grain));
  const { distance, ceiling, expected } = numberGap(inSteps(before), inSteps(after));
  const shareReversed = (sorted: Float64Array): Estimate =>
    shareEstimate(countBelow(sorted, -grain / 2), sorted.length);
  const released = shareReversed(after);
  const broken = pair.isOrdered ? excessOf(released, shareReversed(before)).excess.interval[0] : 0;
  const status = worst([judge(distance - ceiling, LIMITS.gap), judge(broken, LIMITS.brokenOrder)]);
  const size = Math.max(broken, distance - ceiling);
  return { ...pair, distance, expected, released, broken, status, size };
}
