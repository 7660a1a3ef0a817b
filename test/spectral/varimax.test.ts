import { expect, test } from 'vitest';
import { varimax } from '../../core/spectral/varimax.ts';
import { dot } from '../../core/stats/moments.ts';
import { seeded } from '../support/random.ts';

const ROWS = 4000;

test('varimax gives back factors that were mixed, each with its own columns', () => {
  const random = seeded('varimax');
  const normal = () => random.fillNormal(new Float64Array(ROWS));
  const factors = [normal(), normal(), normal()];
  const columns = Array.from({ length: 12 }, (_, j) =>
    normal().map((noise, row) => 0.8 * factors[j % 3][row] + 0.6 * noise),
  );
  const mixed = [
    [2, 2, 1],
    [-2, 1, 2],
    [1, -2, 2],
  ].map((mix) =>
    factors[0].map((_, row) => mix.reduce((sum, w, k) => sum + (w / 3) * factors[k][row], 0)),
  );

  const rotated = varimax(mixed, columns);

  for (const factor of factors) {
    const sizes = rotated.map((component) => Math.abs(dot(component, factor)) / ROWS).sort();
    expect(sizes[2]).toBeGreaterThan(0.95);
    expect(sizes[1]).toBeLessThan(0.05);
  }
});
