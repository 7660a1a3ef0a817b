import { expect, test } from 'vitest';
import { segmentIndexOf, segmentOf } from '../../core/anonymize/model/margin.ts';

const segmentsIn = (margin, values) =>
  values.map((value) => segmentOf(segmentIndexOf(margin), value));

test('a spike of no width takes its own value, and nothing beside it', () => {
  const edges = Float64Array.of(-5, -5, 0, 0, 2.5, 2.5, 9, 9);
  const margin = { kind: 'smooth', edges, shares: new Float64Array(7) };
  const values = [-5, -4.9, -1e-9, 0, 1e-9, 2.4999, 2.5, 2.5001, 9];
  expect(segmentsIn(margin, values)).toEqual([0, 1, 1, 2, 3, 3, 4, 5, 6]);
});

test('labels are found in whatever order their segments stand', () => {
  const margin = { kind: 'nominal', values: Float64Array.of(4, 0, 2), shares: new Float64Array(3) };
  expect(segmentsIn(margin, [0, 2, 4])).toEqual([1, 2, 0]);
});
