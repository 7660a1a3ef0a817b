import type { CartesianTickOptions, ChartConfiguration, ChartDataset } from 'chart.js';
import type { Series, SeriesChart } from '../../core/wording/chart.ts';
import { formatValue } from '../../core/wording/numbers.ts';
import { shortened } from '../../core/wording/text.ts';
import { axisTitle, token } from './chart-js.ts';

const LONGEST_TICK = 18;
const LETTER_WIDTH = 6;
const AXIS_WIDTH = 60;
const MOST_NAMED_BARS = 12;

/** Lines differ in more than colour. */
const DASHES = { source: [], release: [7, 3], reference: [2, 3] };

function datasetOf({ name, tone, values }: Series): ChartDataset<'bar' | 'line'> {
  return {
    label: name,
    data: [...values],
    backgroundColor: token(tone),
    borderColor: token(tone),
    borderDash: DASHES[tone],
    borderRadius: 2,
    maxBarThickness: 36,
    barPercentage: 0.96,
    pointRadius: values.length > 20 ? 0 : 2,
  };
}

/** Ranges go on two lines, thinned from the right so that "(blank)", which is last, is named. */
function rangeTicks(labels: readonly string[]): Partial<CartesianTickOptions> {
  const lines = labels.map((label) => label.split(/ (?=to <|or )|(?<=^(?:under|before)) /));
  const room = LETTER_WIDTH * (1 + Math.max(...lines.flat().map(({ length }) => length)));
  return {
    maxRotation: 0,
    autoSkip: false,
    callback(_, at) {
      const every = Math.ceil((room * labels.length) / Math.max(1, this.chart.width - AXIS_WIDTH));
      return (labels.length - 1 - at) % every === 0 ? lines[at] : '';
    },
  };
}

function ticksOf({ labels }: SeriesChart): Partial<CartesianTickOptions> {
  if (labels.some((label) => label.includes(' to <'))) return rangeTicks(labels);
  const callback = (_: unknown, at: number): string => shortened(labels[at], LONGEST_TICK);
  return { maxRotation: 45, autoSkip: labels.length > MOST_NAMED_BARS, callback };
}

export function seriesConfig(chart: SeriesChart): ChartConfiguration {
  const { kind, labels, series, unit, xLabel, yLabel } = chart;
  return {
    type: kind === 'bars' ? 'bar' : 'line',
    data: { labels: [...labels], datasets: series.map(datasetOf) },
    options: {
      interaction: { mode: 'index', intersect: false },
      elements: { line: { borderWidth: 2 } },
      scales: {
        x: {
          title: axisTitle(xLabel === chart.title ? '' : xLabel),
          grid: { display: false },
          ticks: ticksOf(chart),
        },
        y: {
          title: axisTitle(yLabel),
          beginAtZero: kind === 'bars' || unit === 'share',
          border: { display: false },
          ticks: { maxTicksLimit: 5, callback: (value) => formatValue(Number(value), unit) },
        },
      },
      plugins: {
        tooltip: {
          callbacks: {
            label: ({ dataset, raw }) => `${dataset.label}: ${formatValue(Number(raw), unit)}`,
          },
        },
      },
    },
  };
}
