import type { ChartConfiguration, ChartDataset } from 'chart.js';
import type { Series, SeriesChart } from '../../core/review/chart.ts';
import { measure } from '../wording/numbers.ts';
import { axisTitle, shortened, token } from './chart-js.ts';

const LONGEST_TICK = 16;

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
          title: axisTitle(xLabel),
          grid: { display: false },
          ticks: {
            maxRotation: 40,
            autoSkipPadding: 6,
            callback: (_, at) => shortened(labels[at], LONGEST_TICK),
          },
        },
        y: {
          title: axisTitle(yLabel),
          beginAtZero: true,
          border: { display: false },
          ticks: { maxTicksLimit: 5, callback: (value) => measure(Number(value), unit) },
        },
      },
      plugins: {
        tooltip: {
          callbacks: {
            label: ({ dataset, raw }) => `${dataset.label}: ${measure(Number(raw), unit)}`,
          },
        },
      },
    },
  };
}
