import { createHash } from 'node:crypto';
import { deriveKey, type Key } from '../base/key.ts';
import type { Progress } from '../base/progress.ts';
import type { Recipe } from '../recipe/recipe.ts';
import type { Table } from '../table/table.ts';
import { METHOD_VERSION } from './release.ts';

/**
 * The key that one run draws from. It depends on the table and the settings, so that a key used
 * twice never repeats its draws: two releases with the same draws could be subtracted.
 */
export function runKey(key: Key, table: Table, recipe: Recipe, progress: Progress): Key {
  const { variant, mode, groupSize, round, rulesOff } = recipe;
  const columns = recipe.columns
    .map(({ name, role, min, max, decimals }) => JSON.stringify([name, role, min, max, decimals]))
    .sort();
  const settings = JSON.stringify([variant, mode, groupSize, round, [...rulesOff].sort(), columns]);
  return deriveKey(key, 'release', METHOD_VERSION, digestOf(table, progress), settings);
}

function digestOf({ columns, rowCount }: Table, progress: Progress): string {
  const hash = createHash('sha256');
  const canonical = new Float64Array(rowCount);
  columns.forEach((column, done) => {
    progress(done / columns.length);
    hash.update(
      JSON.stringify([column.name, column.type, column.type === 'text' && column.labels]),
    );
    if (column.type === 'text') return void hash.update(column.codes);
    // NaN and zero each have several bit patterns.
    const { values } = column;
    for (let row = 0; row < rowCount; row++) {
      canonical[row] = Number.isNaN(values[row]) ? Infinity : values[row] + 0;
    }
    hash.update(canonical);
  });
  return hash.digest('hex');
}
