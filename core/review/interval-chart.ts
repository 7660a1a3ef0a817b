import type { Estimate } from '../stats/estimate.ts';
import type { IntervalChart, Tone } from '../wording/chart.ts';
import type { Limit } from './thresholds.ts';

type Row = IntervalChart['rows'][number];

export function intervalRow(label: string, estimate: Estimate, tone: Tone = 'release'): Row {
  const [low, high] = estimate.interval;
  return { label, tone, value: estimate.value, low, high };
}

/** A value that has no interval. */
export function pointRow(label: string, value: number, tone?: Tone): Row {
  return intervalRow(label, { value, interval: [value, value] }, tone);
}

/** Shares against the limits that judge them, and against what fresh rows would score. */
export function limitChart(
  { title, xLabel, fresh = 0 }: { title: string; xLabel: string; fresh?: number },
  rows: readonly Row[],
  { caution, stop }: Limit,
): IntervalChart {
  const marks = [
    { label: 'Fresh rows', value: fresh },
    { label: 'Caution', value: caution },
    ...(stop === undefined ? [] : [{ label: 'Stop', value: stop }]),
  ];
  return { kind: 'intervals', title, xLabel, unit: 'share', rows, marks };
}

/** One excess over chance against its limits. */
export function excessChart(title: string, excess: Estimate, limit: Limit): IntervalChart {
  return limitChart(
    { title, xLabel: 'Share of rows, beyond chance' },
    [intervalRow('This release', excess)],
    limit,
  );
}

/** How strongly each of some things is related, in the source and in the release. */
export function strengthChart(
  axes: { title: string; xLabel: string },
  strengths: readonly { name: string; source: number; release: number }[],
): IntervalChart {
  return {
    kind: 'intervals',
    ...axes,
    unit: 'number',
    marks: [{ label: 'Unrelated', value: 0 }],
    rows: strengths.flatMap(({ name, source, release }) => [
      pointRow(`${name} (source)`, source, 'source'),
      pointRow(`${name} (release)`, release, 'release'),
    ]),
  };
}
