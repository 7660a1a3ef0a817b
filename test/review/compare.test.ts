import { describe, expect, test } from 'vitest';
import { InputError } from '../../core/base/errors.ts';
import { defaultRecipe } from '../../core/recipe/recipe.ts';
import { applyChange } from '../../core/review/apply-change.ts';
import { recommend } from '../../core/review/compare.ts';
import { morePrivate } from '../../core/review/remedies.ts';
import { scatterPoints } from '../../core/review/scatter.ts';
import { findingOf, normals, people, run } from './tables.ts';

const candidate = (variant, privacyStatus, utility, verdict = privacyStatus) => ({
  recipe: { ...defaultRecipe([]), variant },
  review: {
    verdict,
    checks: [{ area: 'privacy', status: privacyStatus }],
    scores: { privacy: 0.9, utility },
  },
});

describe('the recommendation', () => {
  test.each([
    [
      'privacy before usefulness',
      [
        ['J', 'caution', 1],
        ['P', 'pass', 0.2, 'caution'],
      ],
      1,
      /better in the privacy checks/,
    ],
    [
      'a run without any caution',
      [
        ['O', 'pass', 0.9, 'caution'],
        ['P', 'pass', 0.8],
      ],
      1,
      /alone passes/,
    ],
    [
      'a clear lead in the scores',
      [
        ['O', 'pass', 0.7],
        ['P', 'pass', 0.9],
      ],
      1,
      /best balance/,
    ],
    [
      'O when chance could explain the lead',
      [
        ['P', 'pass', 0.91],
        ['O', 'pass', 0.9],
      ],
      1,
      /no more than chance/,
    ],
    [
      'none when all are stopped',
      [
        ['P', 'stop', 0.9],
        ['J', 'stop', 0.5],
      ],
      0,
      /No run is fit to share/,
    ],
  ])('prefers %s', (_, runs, index, reason) => {
    expect(recommend(runs.map((facts) => candidate(...facts)))).toEqual({
      index,
      reason: expect.stringMatching(reason),
    });
  });

  test('is O among real paper-mode runs, whose privacy scores follow their verdicts', () => {
    const source = normals(300, [300, 2, 1], 1);
    const runs = ['P', 'J', 'O'].map((variant) => run(source, { mode: 'paper', variant }));
    expect(recommend(runs).index).toBe(2);
    expect(runs.map(({ review }) => Math.floor(review.scores.privacy * 2.999))).toEqual([0, 0, 2]);
  });
});

describe('remedies', () => {
  test('one click mends a stopped run', () => {
    const source = normals(300, [3, 2, 1], 1);
    const stopped = { mode: 'paper', variant: 'J' };
    const { change } = findingOf(run(source, stopped).review, 'copies').remedy.action;
    expect(run(source, { ...stopped, ...change }).review.verdict).toBe('pass');
  });

  test.each([
    [{ count: 3, size: 200 }, { groupSize: 'single' }],
    [{ count: 1, size: null }, { protection: 'strong' }],
  ])('groups %j lead to %j', (grouping, change) => {
    expect(
      morePrivate({ recipe: defaultRecipe([]), source: { rowCount: 1000 }, grouping }).action
        ?.change,
    ).toEqual(change);
  });

  test('a change leaves the other settings alone', () => {
    const columns = ['__proto__', 'b'].map((name) => ({
      name,
      type: 'number',
      role: 'number',
      min: 0,
    }));
    const changed = applyChange(defaultRecipe(columns), {
      mode: 'paper',
      roles: [{ column: '__proto__', role: 'drop' }],
    });
    expect(changed).toEqual({
      ...defaultRecipe([{ ...columns[0], role: 'drop' }, columns[1]]),
      mode: 'paper',
    });
  });
});

describe('scatter points', () => {
  const [original, table] = [people(2000, 1), people(200, 2)];

  test('are real pairs without blanks, and sampled where they are many', () => {
    const { source, release, sampled } = scatterPoints({ original, table }, 'age', 'pressure');
    const pairs = Array.from(table.columns[0].values, (x, row) => ({
      x,
      y: table.columns[5].values[row],
    }));
    expect(release).toEqual(pairs.filter(({ y }) => !Number.isNaN(y)));
    expect([source.length, sampled]).toEqual([1500, true]);
  });

  test('need numbers or dates', () => {
    expect(() => scatterPoints({ original, table }, 'age', 'sex')).toThrow(InputError);
  });
});
