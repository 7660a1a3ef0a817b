import { describe, expect, test } from 'vitest';
import { noProgress } from '../../core/base/progress.ts';
import { determinedColumns } from '../../core/review/measures/determined/determined.ts';
import { invent } from '../anonymize/tables.ts';
import { findingOf, run } from './tables.ts';

const inputsOf = (random) => ({
  a: 100 + random.below(900),
  b: 100 + random.below(900),
  kind: random.below(2) ? 'x' : 'y',
  ...Object.fromEntries([1, 2, 3, 4, 5, 6].map((j) => [`n${j}`, random.below(500)])),
});

const RELATIONS = [
  ['a rate by kind', ({ a, kind }) => Math.max(a - 300, 0) * (kind === 'x' ? 3 : 2), 'a kind'],
  ['a distance', ({ a, b }) => Math.abs(a - b), 'a b'],
  ['a curve', ({ a, b }) => Math.round(100 * Math.sqrt(a) * Math.log(b)), 'a b'],
  [
    'a weighted sum of six',
    (row) => [1, 2, 3, 4, 5, 6].reduce((sum, j) => sum + row[`n${j}`] * Math.sqrt(j), 0),
    'n1 n2 n3 n4 n5 n6',
  ],
  [
    'a label by two conditions',
    ({ a, kind }) => (a > 500 && kind === 'x' ? 'yes' : 'no'),
    'a kind',
  ],
  ['a skipped question', ({ kind }, random) => (kind === 'x' ? random.below(99) : null), 'kind'],
];

describe.each(RELATIONS)('%s', (_, resultOf, inputs) => {
  /** In `strayShare` of the rows, the result is that of other inputs. */
  const tableOf = (seed, strayShare) =>
    invent(
      900,
      (random) => {
        const own = inputsOf(random);
        return {
          ...own,
          result: resultOf(random.uniform() < strayShare ? inputsOf(random) : own, random),
        };
      },
      seed,
    );
  const determinedAt = (strayShare) =>
    determinedColumns({ original: tableOf(1, 0), release: tableOf(1, strayShare) }, noProgress);

  test('is found with its inputs, and is broken only where it was broken', () => {
    const [[kept, ...others], [broken]] = [determinedAt(0), determinedAt(0.8)];
    expect([kept.column, [...kept.inputs].sort().join(' '), others]).toEqual([
      'result',
      inputs,
      [],
    ]);
    expect(kept.broken.release.value).toBeLessThan(kept.broken.source.value + 0.03);
    expect(broken.broken.release.value).toBeGreaterThan(kept.broken.source.value + 0.15);
  });
});

test('a close correlation determines nothing, and nor do a person’s repeated rows', () => {
  const table = invent(900, (random, row) => {
    const [a, person] = [random.normal(), Math.floor(row / 15)];
    return {
      a,
      b: a + 0.1 * random.normal(),
      c: Math.sin(person * person),
      d: Math.cos(7 * person ** 3),
    };
  });
  const original = { ...table, units: Int32Array.from({ length: 900 }, (_, row) => row / 15) };
  expect(determinedColumns({ original, release: original }, noProgress)).toEqual([]);
});

test('the caution names the column, and leaving it out passes', () => {
  const source = invent(800, (random) => {
    const { a, b, kind } = inputsOf(random);
    return { a, b, kind, fee: RELATIONS[0][1]({ a, kind }) };
  });
  const { status, summary, remedy } = findingOf(run(source).review, 'consistency');
  expect([status, remedy.goTo.column]).toEqual(['caution', 'fee']);
  expect(summary).toContain('“fee” follows from “a” and “kind”');
  expect(findingOf(run(source, remedy.action.change).review, 'consistency').status).toBe('pass');
});
