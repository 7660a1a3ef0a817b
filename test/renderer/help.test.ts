import { expect, it } from 'vitest';
import { THRESHOLDS } from '../../core/review/thresholds.ts';
import { CHECKS } from '../../renderer/help/help-text.ts';

it('explains every check that the review runs', () => {
  const explained = new Set(CHECKS.map(([id]) => id));
  expect(explained).toEqual(
    new Set([...THRESHOLDS.map(({ check }) => check), 'earlier-releases', 'guarantee']),
  );
});
