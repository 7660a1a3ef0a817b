import type { Notice } from '../../base/notice.ts';
import { counted, quoted } from '../../base/wording.ts';
import { MIN_SHARED } from '../../recipe/recipe.ts';
import { allRows } from '../values.ts';
import { countLevels, POOLED_LABEL, type Levels } from './levels.ts';

export interface Pooled {
  readonly levels: Levels;
  readonly absorbedRows: Int32Array;
  readonly pooledLevel: number | null;
  readonly notices: readonly Notice[];
}

/**
 * Gives one shared label to the rows whose label is rare and to those marked in `alsoPool`. A pool
 * that would itself be rare joins the commonest label. Levels that no row keeps are removed.
 */
export function poolLevels(levels: Levels, alsoPool?: Uint8Array): Pooled {
  const unmarked = levels.values.map((level, row) => (alsoPool?.[row] ? NaN : level));
  const counts = countLevels({ ...levels, values: unmarked });
  const kept = allRows(counts.length).filter((level) => counts[level] >= MIN_SHARED);
  const meanings = Array.from(kept, (level) => levels.meanings[level]);
  const renumbered = new Float64Array(counts.length).fill(NaN);
  kept.forEach((level, position) => (renumbered[level] = position));
  const values = unmarked.map((level) => (level >= 0 ? renumbered[level] : NaN));
  const pooledRows = allRows(values.length).filter(
    (row) => Number.isNaN(values[row]) && levels.values[row] >= 0,
  );
  if (pooledRows.length === 0) {
    return {
      levels: { ...levels, values, meanings },
      absorbedRows: pooledRows,
      pooledLevel: null,
      notices: [],
    };
  }

  if (pooledRows.length >= MIN_SHARED && !meanings.includes(POOLED_LABEL)) {
    meanings.push(POOLED_LABEL);
  }
  const pooledLevel = meanings.includes(POOLED_LABEL) ? meanings.indexOf(POOLED_LABEL) : null;
  const commonest = kept.reduce(
    (best, level, at) => (counts[level] > counts[kept[best]] ? at : best),
    0,
  );
  const target = pooledLevel ?? (kept.length > 0 ? commonest : NaN);
  for (const row of pooledRows) values[row] = target;
  const outcome =
    pooledLevel !== null
      ? `released as ${quoted(POOLED_LABEL)}`
      : `too few to form a label of their own, and ${kept.length > 0 ? 'counted with the commonest label' : 'released as blanks'}`;
  const { name } = levels.source;
  const cause = alsoPool
    ? 'groups too small to protect'
    : `labels that fewer than ${MIN_SHARED} rows hold`;
  const message = `${quoted(name)} has ${counted(pooledRows.length, 'row')} in ${cause}. They are ${outcome}.`;
  return {
    levels: { ...levels, values, meanings },
    absorbedRows: pooledLevel === null ? pooledRows : new Int32Array(0),
    pooledLevel,
    notices: [
      { code: alsoPool ? 'groups-pooled' : 'labels-pooled', level: 'info', column: name, message },
    ],
  };
}
