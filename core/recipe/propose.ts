import type { Notice } from '../base/notice.ts';
import { noProgress, type Progress } from '../base/progress.ts';
import type { ReadingOptions } from '../formats/reading-options.ts';
import type { Column, Table } from '../table/table.ts';
import { numberFacts } from './detect/facts.ts';
import { phraseOfColumn } from './detect/words.ts';
import { noticesFor } from './notices.ts';
import { hasRowNames, proposeRole, ROW_NAMES, type Choice } from './propose-role.ts';
import { defaultRecipe, type Recipe } from './recipe.ts';
import { findUnits } from './units/find-units.ts';
import { withSettledUnits } from './units/settle-units.ts';
import { SURVEY_WEIGHT } from './units/unit-words.ts';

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

/** The default settings, with a role for each column chosen from its name and its values. */
export function proposeRecipe(
  table: Table,
  reading: ReadingOptions = {},
  progress: Progress = noProgress,
): Proposal {
  const choices = table.columns.map((column, position) => {
    progress((0.7 * position) / table.columns.length, 'Looking at the columns');
    return position === 0 && hasRowNames(table) ? ROW_NAMES : proposeRole(column);
  });
  const weight = table.columns.findIndex(isSurveyWeight);
  if (weight >= 0) choices[weight] = WEIGHT;
  const guess = findUnits(table);
  if (guess?.isSure && guess.isId)
    choices[table.columns.findIndex(({ name }) => name === guess.by[0])] = UNIT;
  const columns = table.columns.map(({ name, type }, i) => ({
    name,
    type,
    role: choices[i].role,
    ...(choices[i].codec && { codec: choices[i].codec }),
  }));
  const recipe = withSettledUnits(table, { ...defaultRecipe(columns), reading });
  const notices = noticesFor(table, recipe);
  progress(1);
  return { recipe, reasons: choices.map(({ reason }) => reason), notices };
}

function isSurveyWeight(column: Column): boolean {
  if (
    column.type !== 'number' ||
    !(column.declared?.isWeight || SURVEY_WEIGHT.test(phraseOfColumn(column)))
  )
    return false;
  const { min, max } = numberFacts(column);
  return min >= 0 && (max > min || column.declared?.isWeight === true);
}
