import type { Notice } from '../../base/notice.ts';
import { MIN_SHARED } from '../../recipe/recipe.ts';
import { sumOf } from '../../stats/moments.ts';
import { keepRows } from '../../table/rows.ts';
import type { Column } from '../../table/table.ts';
import { counted, quoted } from '../../wording/text.ts';
import type { Category } from '../field.ts';
import { levelsOf, withoutCells, type Levels } from '../field-columns.ts';

export const POOLED_LABEL = 'Other';

interface Pooled {
  readonly field: Category;
  readonly notices: readonly Notice[];
}

/**
 * Within each set of rows, gives one shared label to those whose own may not be shown. A pool that
 * would itself be rare becomes blank, and never another real label.
 */
export function poolLabels(
  column: Column,
  tables: readonly Int32Array[],
  mayShow: (holders: number) => boolean,
): Pooled {
  const levels = levelsOf(column);
  const { values, meanings } = levels;
  const fates = new Uint8Array(values.length);
  const counts = new Int32Array(meanings.length);
  for (const rows of tables) {
    const filled = keepRows(rows, (row) => values[row] >= 0);
    const held: number[] = [];
    for (let i = 0; i < filled.length; i++)
      if (counts[values[filled[i]]]++ === 0) held.push(values[filled[i]]);
    const hidden = new Set(held.filter((level) => !mayShow(counts[level])));
    const rare = hidden.size > 0 ? keepRows(filled, (row) => hidden.has(values[row])) : [];
    const joinsOther = held.some((level) => meanings[level] === POOLED_LABEL && !hidden.has(level));
    const fate = joinsOther || mayShow(rare.length) ? POOLED : WITHHELD;
    for (const row of rare) fates[row] = fate;
    for (const level of held) counts[level] = 0;
  }
  return pooled(column, levels, fates, false);
}

/** A group-by column, with the rows marked in `isSmall` pooled. */
export function poolGroups(column: Column, isSmall: Uint8Array): Pooled {
  const levels = levelsOf(column);
  const fates = isSmall.map((small, row) => small && +(levels.values[row] >= 0));
  const fate = sumOf(fates) >= MIN_SHARED ? POOLED : WITHHELD;
  return pooled(
    column,
    levels,
    fates.map((small) => small * fate),
    true,
  );
}

const [KEPT, POOLED, WITHHELD] = [0, 1, 2];

function pooled(column: Column, levels: Levels, fates: Uint8Array, groupsRows: boolean): Pooled {
  const isKept = new Uint8Array(levels.meanings.length);
  const rows = [0, 0, 0];
  for (let row = 0; row < fates.length; row++) {
    rows[fates[row]]++;
    if (fates[row] === KEPT && levels.values[row] >= 0) isKept[levels.values[row]] = 1;
  }
  // Sorted, because the order in which labels first appear would spell out the source's first row.
  const meanings = levels.meanings
    .filter((_, level) => isKept[level])
    .sort((a, b) => (a < b ? -1 : 1));
  if (rows[POOLED] > 0 && !meanings.includes(POOLED_LABEL)) meanings.push(POOLED_LABEL);
  const pooledLevel = rows[POOLED] > 0 ? meanings.indexOf(POOLED_LABEL) : null;
  const positions = new Map(meanings.map((meaning, level) => [meaning, level]));
  const renumbered = levels.meanings.map((meaning) => positions.get(meaning) ?? NaN);
  const values = levels.values.map((level, row) => {
    if (fates[row] === KEPT) return level >= 0 ? renumbered[level] : NaN;
    return fates[row] === POOLED ? (pooledLevel as number) : NaN;
  });
  const { name } = column;
  const codes = column.type === 'number' ? Float64Array.from(meanings, Number) : null;
  const cause = groupsRows
    ? 'in groups too small to protect'
    : 'with a label that too few people hold';
  const shown = [
    rows[POOLED] > 0 && quoted(POOLED_LABEL),
    rows[WITHHELD] > 0 && 'a blank, where they are too few to pool',
  ];
  const message = `${quoted(name)} has ${counted(rows[POOLED] + rows[WITHHELD], 'row')} ${cause}. The release shows ${shown.filter(Boolean).join(', or ')}.`;
  const code = groupsRows ? 'groups-pooled' : 'labels-pooled';
  return {
    field: {
      kind: 'category',
      name,
      values,
      template: withoutCells(column),
      meanings,
      groupsRows,
      codes,
      pooledLevel,
      hasWithheld: rows[WITHHELD] > 0,
    },
    notices: rows[KEPT] < fates.length ? [{ code, level: 'info', column: name, message }] : [],
  };
}
