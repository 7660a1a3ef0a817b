import type { Notice } from '../../base/notice.ts';
import { MIN_SHARED } from '../../recipe/recipe.ts';
import { counted, quoted } from '../../wording/text.ts';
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
  const counts = countLevels(levels, alsoPool);
  // Sorted, because the order in which labels first appear would spell out the source's first row.
  const kept = [...counts.keys()]
    .filter((level) => counts[level] >= MIN_SHARED)
    .sort((a, b) => (levels.meanings[a] < levels.meanings[b] ? -1 : 1));
  const meanings = kept.map((level) => levels.meanings[level]);
  const { values, pooledRows } = renumber(levels, kept, alsoPool);
  if (pooledRows.length >= MIN_SHARED && !meanings.includes(POOLED_LABEL))
    meanings.push(POOLED_LABEL);

  const pooledLevel =
    pooledRows.length > 0 && meanings.includes(POOLED_LABEL)
      ? meanings.indexOf(POOLED_LABEL)
      : null;
  const commonest = kept.reduce(
    (best, level, at) => (counts[level] > counts[kept[best]] ? at : best),
    0,
  );
  const target = pooledLevel ?? (kept.length > 0 ? commonest : NaN);
  for (const row of pooledRows) values[row] = target;
  return {
    levels: { ...levels, values, meanings },
    absorbedRows: pooledLevel === null ? pooledRows : new Int32Array(0),
    pooledLevel,
    notices:
      pooledRows.length === 0
        ? []
        : [
            noticeOf(
              levels.source.name,
              pooledRows.length,
              meanings[target],
              alsoPool !== undefined,
            ),
          ],
  };
}

/** The levels as positions in `kept`, and the rows that are left without one. */
function renumber(
  levels: Levels,
  kept: readonly number[],
  alsoPool?: Uint8Array,
): { values: Float64Array; pooledRows: Int32Array } {
  const positions = new Float64Array(levels.meanings.length).fill(NaN);
  kept.forEach((level, position) => (positions[level] = position));
  const values = new Float64Array(levels.values.length).fill(NaN);
  const pooledRows: number[] = [];
  for (let row = 0; row < values.length; row++) {
    if (Number.isNaN(levels.values[row])) continue;
    if (!alsoPool?.[row]) values[row] = positions[levels.values[row]];
    if (Number.isNaN(values[row])) pooledRows.push(row);
  }
  return { values, pooledRows: Int32Array.from(pooledRows) };
}

function noticeOf(
  column: string,
  rowCount: number,
  label: string | number | undefined,
  isGroup: boolean,
): Notice {
  const cause = isGroup
    ? 'in groups too small to protect'
    : `with a label that fewer than ${MIN_SHARED} rows hold`;
  const fate =
    label === undefined
      ? 'a blank'
      : label === POOLED_LABEL
        ? quoted(POOLED_LABEL)
        : 'the commonest label, since so few cannot be pooled';
  return {
    code: isGroup ? 'groups-pooled' : 'labels-pooled',
    level: 'info',
    column,
    message: `${quoted(column)} has ${counted(rowCount, 'row')} ${cause}. The release shows ${fate}.`,
  };
}
