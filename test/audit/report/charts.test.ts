import fc from 'fast-check';
import { expect, test } from 'vitest';
import { gallery } from '../../../core/audit/report/charts/gallery.ts';
import { markup } from '../../../core/audit/report/markup.ts';
import { linearScale } from '../../../core/wording/chart-scale.ts';

const draw = (...charts) => markup`${gallery(charts)}`.source;

const axes = { title: 'T', xLabel: 'X', yLabel: 'Y', unit: 'number' };
const seriesOf = (kind, values) => ({
  ...axes,
  kind,
  labels: values.map(String),
  series: [{ name: 'Source', tone: 'source', values }],
});
const intervalsOf = (values) => ({
  ...axes,
  kind: 'intervals',
  rows: values.map((value) => ({ label: 'a', tone: 'release', value, low: value, high: value })),
  marks: values.map((value) => ({ label: 'm', value })),
});
const heatOf = (values, limit) => ({
  kind: 'heat',
  title: 'T',
  labels: values.map(String),
  values: values.map(() => values),
  limit,
});

test('a scale has round ticks that span the data', () => {
  const scale = linearScale([3, 77, NaN], [0, 400]);
  expect(scale.ticks).toEqual([0, 20, 40, 60, 80]);
  expect(scale.place(30)).toBe(150);
});

test('bars rise in proportion to their values', () => {
  const bars = [...draw(seriesOf('bars', [1, 4])).matchAll(/M[\d.]+ ([\d.]+)V([\d.]+)h/g)];
  const [low, high] = bars.map(([, base, top]) => Number(base) - Number(top));
  expect(high / low).toBeCloseTo(4, 1);
});

test('a heat map tells positive, negative and undefined cells apart', () => {
  const fills = [...draw(heatOf([1, -1, null], 1)).matchAll(/fill="([^"]+)"/g)].map((m) => m[1]);
  expect(fills.slice(0, 3)).toEqual(['rgb(1,102,94)', 'rgb(140,81,10)', '#d5d9de']);
});

test('a long gallery is cut, and says so', () => {
  const page = draw(...Array(700).fill(seriesOf('bars', [1])));
  expect(page.match(/<figure>/g)).toHaveLength(24);
  expect(page).toContain('The first 24 of 700 charts');
});

test('no values, however odd, give an undefined coordinate', () => {
  const value = fc.oneof(fc.constantFrom(0, 1, NaN, Infinity, 3e-21, -5e9), fc.float());
  const property = fc.property(fc.array(value, { maxLength: 6 }), (values) => {
    const charts = [
      seriesOf('bars', values),
      seriesOf('lines', values),
      intervalsOf(values),
      heatOf(values, 0),
    ];
    expect(draw(...charts)).not.toMatch(/="[^"]*(NaN|Infinity|undefined)/);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
