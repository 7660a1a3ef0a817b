import type { Notice } from '../../base/notice.ts';
import type { MayShow, Part } from '../../recipe/codecs/codec.ts';
import { MIN_SHARED, POOLED_LABEL } from '../../recipe/recipe.ts';
import { sumOf } from '../../stats/moments.ts';
import { keepRows } from '../../table/rows.ts';
import type { Column } from '../../table/table.ts';
import { allRows } from '../../table/take.ts';
import { countUnits } from '../../table/units.ts';
import { counted, quoted } from '../../wording/text.ts';
import type { Category } from '../field.ts';
import { levelsOf, withoutCells, type Levels } from '../field-columns.ts';

interface Pooled {
  readonly field: Category;
  readonly notices: readonly Notice[];
}

/**
 * Within each set of rows, cuts a code that may not be shown to its parent, and gives the other rare
 * labels one label together. A pool that would itself be rare becomes blank, and never another real label.
 */
export function poolLabels(
  { column, parentOf }: Part,
  tables: readonly Int32Array[],
  mayShow: MayShow,
): Pooled {
  const { values, meanings: own } = levelsOf(column);
  const meanings = [...own];
  const levels = new Map(parentOf ? meanings.map((meaning, level) => [meaning, level]) : []);
  const fates = new Uint8Array(values.length);
  const isCut = new Uint8Array(values.length);
  for (const rows of tables) {
    const holders = holdersByLevel(values, rows);
    const rare: number[] = [];
    const depthOf = (level: number): number =>
      parentOf ? ancestorsOf(String(meanings[level]), parentOf) : 0;
    const queue: number[][] = [];
    for (const level of holders.keys()) (queue[depthOf(level)] ??= []).push(level);
    // The finest codes first, so that a parent is judged with all that falls to it.
    for (let depth = queue.length - 1; depth >= 0; depth--) {
      for (const level of queue[depth] ?? []) {
        const held = holders.get(level) as number[];
        if (mayShow(held)) continue;
        holders.delete(level);
        const parent = parentOf?.(String(meanings[level]));
        const above = parent === undefined ? -1 : (levels.get(parent) ?? meanings.push(parent) - 1);
        if (parent !== undefined) levels.set(parent, above);
        if (above >= 0 && !holders.has(above)) (queue[depth - 1] ??= []).push(above);
        const heirs = above < 0 ? rare : (holders.get(above) ?? []);
        if (above >= 0) holders.set(above, heirs);
        for (const row of held) {
          heirs.push(row);
          if (above >= 0) [values[row], isCut[row]] = [above, 1];
        }
      }
    }
    const fate = holders.has(meanings.indexOf(POOLED_LABEL)) || mayShow(rare) ? POOLED : WITHHELD;
    for (const row of rare) [fates[row], isCut[row]] = [fate, 0];
  }
  const { field, notices } = pooled(column, { values, meanings }, fates, false);
  const cut = sumOf(isCut);
  const message = `${quoted(column.name)} has ${counted(cut, 'row')} with a code that too few people hold. The release shows its first part.`;
  return {
    field,
    notices:
      cut > 0
        ? [{ code: 'codes-cut', level: 'info', column: column.name, message }, ...notices]
        : notices,
  };
}

function holdersByLevel(values: Float64Array, rows: Int32Array): Map<number, number[]> {
  const holders = new Map<number, number[]>();
  for (let i = 0; i < rows.length; i++) {
    const level = values[rows[i]];
    if (level >= 0 && !holders.get(level)?.push(rows[i])) holders.set(level, [rows[i]]);
  }
  return holders;
}

function ancestorsOf(label: string, parentOf: NonNullable<Part['parentOf']>): number {
  const parent = parentOf(label);
  return parent === undefined ? 0 : 1 + ancestorsOf(parent, parentOf);
}

/** A group-by column, with the rows marked in `isSmall` pooled. */
export function poolGroups(
  column: Column,
  isSmall: Uint8Array,
  units: Int32Array | undefined,
): Pooled {
  const levels = levelsOf(column);
  const rows = keepRows(
    allRows(isSmall.length),
    (row) => isSmall[row] === 1 && levels.values[row] >= 0,
  );
  const fates = new Uint8Array(isSmall.length);
  const fate = countUnits(rows, units, MIN_SHARED) >= MIN_SHARED ? POOLED : WITHHELD;
  for (const row of rows) fates[row] = fate;
  return pooled(column, levels, fates, true);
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
