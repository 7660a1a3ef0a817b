import { expect, test } from 'vitest';
import { textColumn } from '../../core/table/build.ts';
import { visits } from '../anonymize/unit-tables.ts';
import { word } from '../recipe/columns.ts';
import { normals, people, run, withColumn } from './tables.ts';

const names = textColumn(
  'surname',
  Array.from({ length: 300 }, (_, row) => word(row % 20)),
);

test('every caution and stop has a button', () => {
  const findings = [
    run(people(15, 1)),
    run(people(60, 1), { variant: 'J' }),
    run(normals(60, new Array(70).fill(1), 1)),
    run(people(300, 1), { mode: 'paper', variant: 'J' }),
    run(people(300, 1), { mode: 'paper', variant: 'P' }),
    run(people(300, 1), { mode: 'moments', roles: [{ column: 'age', role: 'group' }] }),
    run(people(300, 1), { groupSize: 'single', roles: [{ column: 'income', role: 'category' }] }),
    run(withColumn(people(300, 1), names), { roles: [{ column: 'surname', role: 'category' }] }),
    run(visits(150), { mode: 'moments' }),
    run(visits(150), { units: { by: [] }, roles: [{ column: 'patient id', role: 'drop' }] }),
  ].flatMap(({ review }) =>
    review.checks.filter(({ status }) => status === 'caution' || status === 'stop'),
  );
  expect(new Set(findings.map(({ id }) => id)).size).toBeGreaterThanOrEqual(9);
  expect(findings.filter(({ remedy }) => !remedy.action && !remedy.goTo)).toEqual([]);
});
