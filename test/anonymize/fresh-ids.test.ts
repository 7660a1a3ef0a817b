import { expect, test } from 'vitest';
import { correlationOf } from '../../core/stats/correlation.ts';
import { average } from '../../core/stats/lists.ts';
import { invent, objectsOf, release } from './tables.ts';

const SCHOOLS = 30;
/** A school's mean score rises with its code, by ten points a school. */
const pupils = invent(1800, (random, row) => ({
  school: 7001 + (row % SCHOOLS),
  score: Math.round(10 * (row % SCHOOLS) + 20 * random.normal()),
}));
const asClusters = { columns: { school: { role: 'cluster' } } };

function meansBySchool(table) {
  const rows = objectsOf(table);
  const codes = [...new Set(rows.map(({ school }) => school))].sort();
  const scoresOf = (code) => rows.filter(({ school }) => school === code).map(({ score }) => score);
  return { codes, means: Float64Array.from(codes, (code) => average(scoresOf(code))) };
}

test('clusters keep their differences, under fresh codes whose order tells nothing', () => {
  const { codes, means } = meansBySchool(release(pupils, asClusters).table);
  const ranks = Float64Array.from(codes.keys());
  expect([codes.length, codes[0], codes.at(-1)]).toEqual([SCHOOLS, 'SA-01', 'SA-30']);
  expect(Math.max(...means) - Math.min(...means)).toBeGreaterThan(250);
  // Three standard errors of a correlation between unrelated orders.
  expect(Math.abs(correlationOf(ranks, means))).toBeLessThan(3 / Math.sqrt(SCHOOLS));
});

test('nothing that the review sees holds a cluster’s code', () => {
  const { plain, rules, losses } = release(pupils, asClusters);
  const labels = [plain.sample, plain.release].flatMap(({ columns }) => columns[0].labels);
  expect(labels).toHaveLength(2 * SCHOOLS);
  expect(JSON.stringify([labels, rules, losses])).not.toMatch(/\b70[0-3]\d\b/);
});

test('each column of an id gets a fresh one for each new household', () => {
  const members = invent(900, (random, row) => ({
    village: Math.floor(row / 30),
    home: Math.floor(row / 3) % 10,
    age: random.below(80),
  }));
  const columns = { village: { role: 'unit' }, home: { role: 'unit' } };
  const rows = objectsOf(release(members, { columns, units: { by: ['village', 'home'] } }).table);
  const households = new Set(rows.map(({ village, home }) => `${village} ${home}`));
  expect(rows.length / households.size).toBe(3);
  expect([...households].filter((id) => !/^SA-\d+ SA-\d+$/.test(id))).toEqual([]);
});
