import { Matrix, solve } from 'ml-matrix';
import { expect, it } from 'vitest';
import { anonymize } from '../../core/anonymize/anonymize.ts';
import { PARAMETERS } from '../../core/anonymize/parameters.ts';
import { keyOf } from '../support/random.ts';
import { correlation, mean } from '../support/statistics.ts';
import { invent, objectsOf, recipeFor, release } from './tables.ts';

const isWoman = (row) => +(row.sex === 'F');
const ANSWERS = ['never', 'rarely', 'sometimes', 'often', 'always'];
const answer = (row, item) => ANSWERS.indexOf(row[`q${item}`]);

function lastCoefficient(table, outcome, terms) {
  const rows = objectsOf(table);
  const design = new Matrix(rows.map((row) => [1, ...terms.map((term) => term(row))]));
  return solve(design, Matrix.columnVector(rows.map(outcome)))
    .to1DArray()
    .at(-1);
}

/** How much of the last term's coefficient the releases keep, over three tables of 2,000 rows. */
function kept([row, outcome, ...terms], changes = {}) {
  const [before, after] = [0, 1].map(() => []);
  for (const seed of [1, 2, 3]) {
    const table = invent(2000, row, seed);
    const released = anonymize(table, recipeFor(table), keyOf(seed), undefined, {
      ...PARAMETERS,
      ...changes,
    }).table;
    before.push(lastCoefficient(table, outcome, terms));
    after.push(lastCoefficient(released, outcome, terms));
  }
  return mean(after) / mean(before);
}

const RELATIONS = {
  'a slope': [
    (random) => {
      const x = Math.exp(random.normal());
      return { x, y: x / 2 + random.normal() };
    },
    (row) => row.y,
    (row) => row.x,
  ],
  'slopes that cross': [
    (random) => {
      const [x, sex] = [random.normal(), 'FM'[random.below(2)]];
      return { sex, x, y: (sex === 'F' ? 0.4 : -0.4) * x + random.normal() };
    },
    (row) => row.y,
    (row) => row.x,
    isWoman,
    (row) => row.x * isWoman(row),
  ],
  'an interaction of two numbers': [
    (random) => {
      const [x, z] = [random.normal(), random.normal()];
      return { x, z, y: 0.4 * (x + z + x * z) + random.normal() };
    },
    (row) => row.y,
    (row) => row.x,
    (row) => row.z,
    (row) => row.x * row.z,
  ],
  'a curve': [
    (random) => {
      const age = 18 + random.below(60);
      return { age, y: random.normal() - (age - 50) ** 2 / 400 };
    },
    (row) => row.y,
    (row) => row.age,
    (row) => row.age ** 2,
  ],
  'a curve in a label': [
    (random) => {
      const age = 18 + random.below(60);
      return { age, sex: random.uniform() < 0.8 - (age - 48) ** 2 / 1300 ? 'F' : 'M' };
    },
    isWoman,
    (row) => row.age,
    (row) => row.age ** 2,
  ],
  'a scale of answers in words': [
    (random) => {
      const trait = random.normal();
      const item = () =>
        ANSWERS[Math.min(4, Math.max(0, Math.round(2 + 0.7 * trait + random.normal())))];
      return Object.fromEntries(Array.from({ length: 20 }, (_, j) => [`q${j}`, item()]));
    },
    (row) => answer(row, 17),
    (row) => answer(row, 3) + answer(row, 8) + answer(row, 12),
  ],
  'two factors behind 80 columns': [
    (random) => {
      const factors = [random.normal(), random.normal()];
      return Object.fromEntries(
        Array.from({ length: 80 }, (_, j) => [`q${j}`, factors[j % 2] / 2 + random.normal()]),
      );
    },
    (row) => row.q71,
    (row) => row.q3 + row.q31 + row.q55,
  ],
};

it.each(Object.keys(RELATIONS))('keeps %s', (name) => {
  expect(Math.abs(kept(RELATIONS[name]) - 1)).toBeLessThan(0.12);
});

it.each([
  [
    'a slope',
    'the spectral step’s covariance',
    { noiseBudget: 0, nonlinearEvidence: Infinity, splitPenalty: Infinity },
    0.2,
  ],
  ['slopes that cross', 'nonlinear terms', { nonlinearEvidence: Infinity }, 0.7],
  ['a scale of answers in words', 'optimal scaling', { scalingRounds: 0 }, 0.8],
  ['two factors behind 80 columns', 'components', { wideFrom: Infinity }, 0.88],
])('loses %s without %s', (name, _, changes, most) => {
  expect(kept(RELATIONS[name], changes)).toBeLessThan(most);
});

it('leaves a linear table to the spectral step alone', () => {
  expect(
    Math.abs(
      kept(RELATIONS['two factors behind 80 columns'], {
        splitPenalty: Infinity,
        calibrationRounds: 0,
        nonlinearEvidence: Infinity,
      }) - 1,
    ),
  ).toBeLessThan(0.12);
});

it('copies none of the chance correlations of a wide table', () => {
  const table = invent(300, (random) =>
    Object.fromEntries(Array.from({ length: 60 }, (_, j) => [`x${j}`, random.normal()])),
  );
  const [before, after] = [table, release(table).table].map(({ columns }) =>
    columns.flatMap((a, i) =>
      columns.slice(0, i).map((b) => correlation([...a.values], [...b.values])),
    ),
  );
  // Of the squared correlations that an attacker could match, under a tenth come back.
  expect(mean(before.map((r, i) => r * after[i])) / mean(before.map((r) => r * r))).toBeLessThan(
    0.1,
  );
});
