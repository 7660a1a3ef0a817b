import { deriveKey, type Key } from '../base/key.ts';
import { RandomStream } from '../base/random.ts';
import { numberFacts, shareOf, textFacts } from '../recipe/detect/facts.ts';
import { POOLED_LABEL, type ColumnRecipe, type Recipe } from '../recipe/recipe.ts';
import { quantile } from '../stats/sorted.ts';
import {
  BLANK_CODE,
  type Column,
  type NumberColumn,
  type Table,
  type TextColumn,
} from '../table/table.ts';
import { allRows } from '../table/take.ts';

/** Adds fresh ids and cluster codes for the columns with such a role, each at its place in the source. */
export function withFreshIds(released: Table, source: Table, recipe: Recipe, key: Key): Table {
  const { rowCount, units } = released;
  const drawn = new Map(released.columns.map((column) => [column.name, column]));
  const serialsFor = ({ name, role }: ColumnRecipe): Int32Array | undefined => {
    if (role === 'cluster')
      return clusterSerials(drawn.get(name) as TextColumn, new RandomStream(deriveKey(key, name)));
    if (role !== 'id' && role !== 'unit') return undefined;
    return units && recipe.units?.by.includes(name) ? units : allRows(rowCount);
  };
  const serialsOf = new Map(recipe.columns.map((column) => [column.name, serialsFor(column)]));
  const columns = source.columns.flatMap((old) => {
    const serials = serialsOf.get(old.name);
    if (!serials) return drawn.get(old.name) ?? [];
    const fresh =
      old.type === 'number' && old.declared ? freshNumbers(old, serials) : freshIds(old, serials);
    return { ...fresh, ...(old.description !== undefined && { description: old.description }) };
  });
  return { rowCount, columns };
}

/** Numbers the released clusters in random order. Those that were too small are blank, being no one cluster. */
function clusterSerials({ codes, labels }: TextColumn, random: RandomStream): Int32Array {
  const held = [...new Set(codes)].filter(
    (code) => code !== BLANK_CODE && labels[code] !== POOLED_LABEL,
  );
  const order = random.permutation(held.length);
  const serials = new Map(held.map((code, at) => [code, order[at]]));
  return codes.map((code) => serials.get(code) ?? BLANK_CODE);
}

/** An analyst's syntax expects a number here. The ids start at a round one well above the source's usual ones. */
function freshNumbers(old: NumberColumn, serials: Int32Array): NumberColumn {
  const { name, declared } = old;
  const usual = quantile(numberFacts(old).sorted, 0.9) || 0;
  const first = Number(`1e${String(Math.ceil(Math.max(1, 2 * usual))).length}`) + 1;
  const spss = declared?.spss && {
    type: declared.spss.print.type,
    width: String(first + serials.length).length,
    decimals: 0,
  };
  const numberOf = (serial: number): number => (first < 1e15 ? first + serial : -1 - serial);
  return {
    type: 'number',
    name,
    values: Float64Array.from(serials, (serial) =>
      serial === BLANK_CODE ? NaN : numberOf(serial),
    ),
    format: {},
    declared: { ...(spss && { spss: { print: spss, write: spss } }), parquet: declared?.parquet },
  };
}

/** `codes` count from 0. The prefix keeps anyone from taking these for the source's ids. */
function freshIds(old: Column, codes: Int32Array): TextColumn {
  const length = codes.reduce((most, code) => Math.max(most, code + 1), 0);
  const oldLabels = old.type === 'text' ? textFacts(old).labels : [];
  let prefix = 'SA-';
  // The source may be a release itself.
  while (shareOf(oldLabels, (label) => label.startsWith(prefix)) > 0.1) prefix = `S${prefix}`;
  const labels = Array.from(
    { length },
    (_, at) => prefix + String(at + 1).padStart(String(length).length, '0'),
  );
  return { type: 'text', name: old.name, codes, labels };
}
