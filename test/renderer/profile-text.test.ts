import { expect, test } from 'vitest';
import { tallyInPlaceOfChart } from '../../renderer/columns/profile-text.ts';

test.each([
  ['number', 'drop', 'drop', 2000, 'All different'],
  ['number', 'unit', 'unit', 1312, '1,312 different'],
  ['number', 'id', 'number', 2000, 'All different'],
  ['text', 'cluster', 'cluster', 40, '40 different'],
  ['text', 'category', 'category', 2000, 'All different'],
  ['number', 'number', 'drop', 2000, undefined],
  ['number', 'drop', 'number', 2000, undefined],
  ['text', 'category', 'category', 40, undefined],
])('%s as %s, proposed as %s, with %i values: %s', (type, role, proposedRole, distinct, tally) => {
  const entry = { type, settings: { role }, proposedRole, profile: { distinct, blanks: 0 } };
  expect(tallyInPlaceOfChart(entry, 2000)).toBe(tally);
});
