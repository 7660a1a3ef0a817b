import { releasedPart } from '../../../core/anonymize/protect/expand.ts';
import { asLabels, lengthOf } from '../../../core/recipe/codecs/codec.ts';
import { expandColumn } from '../../../core/recipe/codecs/codecs.ts';
import { textFacts } from '../../../core/recipe/detect/facts.ts';
import { MIN_SHARED, type ColumnRecipe } from '../../../core/recipe/recipe.ts';
import { unitLayoutOf, withSettledUnits } from '../../../core/recipe/units/settle-units.ts';
import { selectColumns } from '../../../core/review/measures/columns.ts';
import { ranked } from '../../../core/stats/lists.ts';
import { sumOf } from '../../../core/stats/moments.ts';
import { cellAt, isBlank, type Cell } from '../../../core/table/cells.ts';
import { extentOf } from '../../../core/table/extent.ts';
import { spreadRows } from '../../../core/table/rows.ts';
import type { Column } from '../../../core/table/table.ts';
import { takeColumn } from '../../../core/table/take.ts';
import { sizesOf, unitRowsOf } from '../../../core/table/units.ts';
import type { SourceRef } from '../../protocol/methods.ts';
import type { ColumnPreview } from '../../protocol/views.ts';
import type { CallContext } from '../context.ts';
import type { TableCache } from './table-cache.ts';
import type { Handlers } from './types.ts';

const EXAMPLES = 6;
const PREVIEW_ROWS = 50_000;
const MOST_LABELS = 500;

function previewOf(whole: Column, settings: ColumnRecipe): ColumnPreview {
  const column = takeColumn(whole, spreadRows(lengthOf(whole), PREVIEW_ROWS));
  const role = settings.role === 'cluster' ? 'category' : settings.role;
  const { parts, collapse } = expandColumn(
    column,
    { ...settings, role },
    ({ length }) => length >= MIN_SHARED,
  );
  const made = asLabels(collapse(parts.map((part) => part.column)));
  const { counts, distinct } = textFacts(made);
  const [before, examples] = [asLabels(column), new Map<Cell, Cell>()];
  for (let row = 0; row < made.codes.length && examples.size < EXAMPLES; row++) {
    if (!isBlank(before, row)) examples.set(cellAt(before, row), cellAt(made, row));
  }
  return {
    examples: [...examples],
    distinct,
    rareShare: sumOf(counts.filter((rows) => rows < MIN_SHARED)) / made.codes.length,
    parts: parts.map((part) => part.column.name),
  };
}

export function columnHandlers(
  cache: TableCache,
): Handlers<'people' | 'previewColumn' | 'labelsOf'> {
  const columnNamed = async (
    source: SourceRef,
    name: string,
    context: CallContext,
  ): Promise<Column> =>
    selectColumns((await cache.source(source, context)).table, [name]).columns[0];
  return {
    async people({ source, recipe: chosen }, context) {
      const { table } = await cache.source(source, context);
      const recipe = withSettledUnits(table, chosen);
      const kept = releasedPart(table, recipe);
      if (!kept.units) return null;
      const people = unitRowsOf(kept);
      const { constant, order } = unitLayoutOf(kept, people, recipe.units);
      const { min, max } = extentOf(new Float64Array(sizesOf(people)));
      return { count: people.count, fewestRows: min, mostRows: max, constant, order };
    },

    async previewColumn({ source, settings }, context) {
      return previewOf(await columnNamed(source, settings.name, context), settings);
    },

    async labelsOf({ source, name }, context) {
      const column = asLabels(await columnNamed(source, name, context));
      const { counts } = textFacts(column);
      const labels = column.labels.map((label, code) => ({ label, count: counts[code] }));
      const commonest = ranked(labels, ({ count }) => count).slice(0, MOST_LABELS);
      return { commonest, total: labels.length };
    },
  };
}
