import { lengthOf, type Part } from '../../recipe/codecs/codec.ts';
import { MIN_GROUP_SIZE, MIN_SHARED, POOLED_LABEL } from '../../recipe/recipe.ts';
import { extentOf } from '../../table/extent.ts';
import { keepRows } from '../../table/rows.ts';
import type { Column } from '../../table/table.ts';
import { joinRows } from '../../table/units.ts';
import { levelsOf, withoutCells, type Levels } from '../field-columns.ts';
import type { Category } from '../field.ts';
import { isCommon, noisyThreshold, type Setting } from '../noise.ts';
import { combinationsOf } from '../strata.ts';
import type { Screened } from './exceptions.ts';
import { nearest } from './rare-values.ts';

const [KEPT, POOLED, RARE] = [0, 1, 2];

/** Whole codes that span no more than this are points on a scale. */
const LONGEST_SCALE = 10;
/** A rare code further than this from a scale, such as 99, is no point on it. */
const SCALE_REACH = 4;

/**
 * Within each set of rows, moves a rare label to its parent code or to the nearest point of its
 * scale, and gives the other rare labels one label together. A pool that is itself rare is blank.
 */
export function poolLabels(
  { column, parentOf, isVetted }: Part,
  tables: readonly Int32Array[],
  setting: Setting,
): Screened {
  const { values, meanings: own } = levelsOf(column);
  const meanings = [...own];
  const fates = new Uint8Array(values.length);
  for (const rows of isVetted ? [] : tables) {
    const holders = holdersByLevel(values, rows);
    const { common, rare } = parentOf
      ? cutCodes(holders, { values, meanings }, parentOf, setting)
      : partLevels(holders, setting);
    const left =
      column.type === 'number' ? moveOntoScale(rare, common, { values, meanings }) : rare;
    const hasPool = common.includes(meanings.indexOf(POOLED_LABEL));
    const fate = hasPool || isCommon(left, setting) ? POOLED : RARE;
    for (const row of left) fates[row] = fate;
  }
  return categoryOf(column, { values, meanings }, fates, false);
}

interface Parted {
  /** Levels. */
  readonly common: number[];
  /** Rows. */
  readonly rare: number[];
}

function partLevels(holders: ReadonlyMap<number, number[]>, setting: Setting): Parted {
  const parted: Parted = { common: [], rare: [] };
  for (const [level, rows] of holders) {
    if (isCommon(rows, setting)) parted.common.push(level);
    else for (const row of rows) parted.rare.push(row);
  }
  return parted;
}

/** The finest codes go first, so that a parent is judged with all that falls to it. In place. */
function cutCodes(
  holders: ReadonlyMap<number, number[]>,
  { values, meanings }: { values: Float64Array; meanings: (string | number)[] },
  parentOf: NonNullable<Part['parentOf']>,
  setting: Setting,
): Parted {
  const levels = new Map(meanings.map((meaning, level) => [meaning, level]));
  const depthOf = (label: string | undefined): number =>
    label === undefined ? -1 : 1 + depthOf(parentOf(label));
  const byDepth: Map<number, number[]>[] = [];
  for (const [level, rows] of holders)
    (byDepth[depthOf(String(meanings[level]))] ??= new Map()).set(level, rows);
  const common: number[] = [];
  for (let depth = byDepth.length - 1; depth > 0; depth--) {
    const parted = partLevels(byDepth[depth] ?? new Map(), setting);
    const parents = (byDepth[depth - 1] ??= new Map());
    for (const level of parted.common) common.push(level);
    for (const row of parted.rare) {
      const parent = parentOf(String(meanings[values[row]])) as string;
      if (!levels.has(parent)) levels.set(parent, meanings.push(parent) - 1);
      values[row] = levels.get(parent) as number;
      if (!parents.get(values[row])?.push(row)) parents.set(values[row], [row]);
    }
  }
  const roots = partLevels(byDepth[0] ?? new Map(), setting);
  return { common: common.concat(roots.common), rare: roots.rare };
}

/** A rare rating becomes the nearest common one, in place. Gives the rows that are on no scale. */
function moveOntoScale(rare: number[], common: readonly number[], levels: Levels): number[] {
  const { values, meanings } = levels;
  const codes = common.map((level) => meanings[level] as number);
  if (!isScale(codes)) return rare;
  return rare.filter((row) => {
    const code = pointOnScale(codes, meanings[values[row]] as number);
    if (code !== undefined) values[row] = common[codes.indexOf(code)];
    return code === undefined;
  });
}

export function isScale(codes: readonly number[]): boolean {
  const { min, max } = extentOf(Float64Array.from(codes));
  return codes.length > 1 && max - min <= LONGEST_SCALE;
}

export function pointOnScale(codes: readonly number[], code: number): number | undefined {
  const point = nearest(codes, code);
  return Math.abs(point - code) <= SCALE_REACH ? point : undefined;
}

function holdersByLevel(values: Float64Array, rows: Int32Array): Map<number, number[]> {
  const holders = new Map<number, number[]>();
  for (let i = 0; i < rows.length; i++) {
    const level = values[rows[i]];
    if (level >= 0 && !holders.get(level)?.push(rows[i])) holders.set(level, [rows[i]]);
  }
  return holders;
}

/** The group-by columns, with the rows of small groups pooled in each. */
export function poolGroups(parts: readonly Part[], setting: Setting): Screened[] {
  if (parts.length === 0) return [];
  const columns = parts.map(({ column }) => column);
  const all = columns.map(levelsOf);
  const rowCount = lengthOf(columns[0]);
  const { sampleShare, thresholdNoise } = setting.parameters;
  // With the noise's mean taken off, a group needs about its least size in the source.
  const extra = Math.round(sampleShare * MIN_GROUP_SIZE) - MIN_SHARED - thresholdNoise;
  const small = joinRows(
    combinationsOf(
      all.map(({ values }) => values),
      rowCount,
    ).filter(
      (rows) =>
        !parts[0].isVetted &&
        rows.length < rowCount &&
        !isCommon(rows, setting, extra + noisyThreshold(setting)),
    ),
  );
  return all.map((levels, j) => {
    const rows = keepRows(small, (row) => levels.values[row] >= 0);
    const fate = isCommon(rows, setting) ? POOLED : RARE;
    const fates = new Uint8Array(rowCount);
    for (const row of rows) fates[row] = fate;
    return categoryOf(columns[j], levels, fates, true);
  });
}

function categoryOf(
  column: Column,
  levels: Levels,
  fates: Uint8Array,
  groupsRows: boolean,
): Screened {
  const isKept = new Uint8Array(levels.meanings.length);
  for (let row = 0; row < fates.length; row++)
    if (fates[row] === KEPT && levels.values[row] >= 0) isKept[levels.values[row]] = 1;
  // Sorted, because the order in which labels first appear would spell out the source's first row.
  const meanings = levels.meanings
    .filter((_, level) => isKept[level])
    .sort((a, b) => (a < b ? -1 : 1));
  const hasPool = fates.includes(POOLED);
  if (hasPool && !meanings.includes(POOLED_LABEL)) meanings.push(POOLED_LABEL);
  const pooledLevel = hasPool ? meanings.indexOf(POOLED_LABEL) : null;
  const positions = new Map(meanings.map((meaning, level) => [meaning, level]));
  const renumbered = levels.meanings.map((meaning) => positions.get(meaning) ?? NaN);
  const rareRows: number[] = [];
  const values = levels.values.map((level, row) => {
    if (fates[row] === KEPT) return level >= 0 ? renumbered[level] : NaN;
    if (fates[row] === POOLED) return pooledLevel as number;
    rareRows.push(row);
    return NaN;
  });
  const field: Category = {
    kind: 'category',
    name: column.name,
    values,
    template: withoutCells(column),
    meanings,
    groupsRows,
    codes: column.type === 'number' ? Float64Array.from(meanings, Number) : null,
    pooledLevel,
  };
  return { field, rareRows };
}
