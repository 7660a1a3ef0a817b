import type { Key } from '../../base/key.ts';
import type { IsCommon, Part } from '../../recipe/codecs/codec.ts';
import { expandInTable, scaleOfPart } from '../../recipe/codecs/in-table.ts';
import { keepsValues, type ColumnRecipe, type Recipe } from '../../recipe/recipe.ts';
import { unitsBy } from '../../recipe/units/grouping.ts';
import type { Table } from '../../table/table.ts';
import { isCommon, settingFor } from '../noise.ts';
import type { MethodParameters } from '../parameters.ts';
import { hideClusters } from './hide-clusters.ts';

/** A part of a source column, with the settings that apply to it. */
export interface PlainColumn extends Part {
  readonly settings: Pick<ColumnRecipe, 'min' | 'max' | 'decimals'>;
  readonly isGiven?: true;
}

export interface PlainSource {
  readonly columns: readonly PlainColumn[];
  /** The same as a table, with each row's unit. */
  readonly table: Table;
  /** For each plain column, the source's column that it is or comes from. */
  readonly sourceNames: ReadonlyMap<string, string>;
}

export interface Expanded extends PlainSource {
  /** Puts a table of the plain columns together again. */
  collapse(plain: Table): Table;
}

/** The source's released columns, with each row's unit. The recipe's units are settled. */
export function releasedPart(source: Table, recipe: Recipe): Table {
  const kept = new Set(
    recipe.columns.filter(({ role }) => keepsValues(role)).map(({ name }) => name),
  );
  const units = unitsBy(source, recipe.units?.by ?? []);
  return {
    rowCount: source.rowCount,
    columns: source.columns.filter(({ name }) => kept.has(name)),
    ...(units && { units }),
  };
}

/** Takes compound cells apart, so that only numbers and labels remain. A codec keeps only the words and spellings that are common. */
export function expand(
  table: Table,
  recipe: Recipe,
  parameters: MethodParameters,
  key: Key,
): Expanded {
  const setting = settingFor({ parameters, units: table.units }, key);
  const isShared: IsCommon = (rows) => isCommon(rows, setting);
  const settingsOf = new Map(recipe.columns.map((settings) => [settings.name, settings]));
  const sourceNames = new Map(table.columns.map(({ name }) => [name, name]));
  const expansions = table.columns.map((column) => {
    const settings = settingsOf.get(column.name) as ColumnRecipe;
    const { parts, collapse } =
      settings.role === 'cluster'
        ? hideClusters(column, settings, isShared, setting.random)
        : expandInTable(column, settings, { table, recipe }, isShared);
    const plain = parts.map((part, at): PlainColumn => {
      let { name } = part.column;
      while (at > 0 && sourceNames.has(name)) name += '′';
      sourceNames.set(name, column.name);
      return {
        ...part,
        column: name === part.column.name ? part.column : { ...part.column, name },
        settings: scaleOfPart(part, at, column, settings),
      };
    });
    return { plain, collapse };
  });
  const columns = expansions.flatMap(({ plain }) => plain);
  return {
    columns,
    table: { ...table, columns: columns.map(({ column }) => column) },
    sourceNames,
    collapse(released) {
      let next = 0;
      const whole = expansions.map(({ plain, collapse }) =>
        collapse(released.columns.slice(next, (next += plain.length)), released),
      );
      return { rowCount: released.rowCount, columns: whole };
    },
  };
}
