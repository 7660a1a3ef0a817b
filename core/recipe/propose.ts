import type { Notice } from '../base/notice.ts';
import { noProgress, partOf, type Progress } from '../base/progress.ts';
import type { ReadingOptions } from '../formats/reading-options.ts';
import type { Table } from '../table/table.ts';
import { findWeights } from './detect/weights.ts';
import { identifiersIn } from './identifier.ts';
import { noticesFor } from './notices.ts';
import { ordinaryColumns } from './ordinary-columns.ts';
import { CLUSTER, hasRowNames, proposeRole, ROW_NAMES, type Choice } from './propose-role.ts';
import { defaultRecipe, type Recipe } from './recipe.ts';
import { findUnits } from './units/find-units.ts';
import { withWorkbookFormulas } from './workbook-formulas.ts';

export interface Proposal {
  readonly recipe: Recipe;
  /** Why each column has its role, in the table's order. A reason never quotes a cell. */
  readonly reasons: string[];
  readonly notices: Notice[];
}

const UNIT: Choice = {
  role: 'unit',
  reason: 'It says whose row it is. The release has new people, under fresh ids.',
};
const WEIGHT: Choice = {
  role: 'weight',
  reason: 'It is a survey weight. Weighted means and totals are kept.',
};
const REPLICATE: Choice = {
  role: 'drop',
  reason:
    'It is a replicate weight. It describes how the source was sampled, and would give wrong standard errors for new rows.',
};

/** The default settings, with a role for each column chosen from its name and its values. */
export function proposeRecipe(
  table: Table,
  reading: ReadingOptions = {},
  progress: Progress = noProgress,
): Proposal {
  const choices = choicesFor(table, partOf(progress, 0, 0.7));
  const columns = table.columns.map(({ name, type }, i) => ({
    name,
    type,
    role: choices[i].role,
    ...(choices[i].codec && { codec: choices[i].codec }),
  }));
  const guess = findUnits(table);
  const { recipe, notices: ofFormulas } = withWorkbookFormulas(table, {
    ...defaultRecipe(columns),
    reading,
    ...(guess?.isSure && { units: { by: [...guess.by] } }),
  });
  const notices = [...noticesFor(table, recipe), ...ofFormulas];
  progress(1);
  return { recipe, reasons: choices.map(({ reason }) => reason), notices };
}

function choicesFor(table: Table, progress: Progress): Choice[] {
  const columns = ordinaryColumns(table);
  const identifiers = identifiersIn(table);
  const { weight, replicates } = findWeights(columns);
  const guess = findUnits(table);
  const [id, ...enclosing] = guess?.isSure && guess.isId ? guess.by : [];
  return columns.map((column, position) => {
    progress(position / columns.length, 'Looking at the columns');
    if (column.name === id) return UNIT;
    if (column === weight) return WEIGHT;
    if (replicates.includes(column)) return REPLICATE;
    if (position === 0 && hasRowNames(table)) return ROW_NAMES;
    const choice = proposeRole(column, identifiers.get(column.name));
    return enclosing.includes(column.name) && choice.role !== 'category' ? CLUSTER : choice;
  });
}
