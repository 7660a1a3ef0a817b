import { InputError } from '../../base/errors.ts';
import type { Progress } from '../../base/progress.ts';
import { listed, quoted } from '../../wording/text.ts';
import type { Grid } from '../grid/grid.ts';
import { Sample } from '../layout/sample.ts';
import type { Plan } from '../plan.ts';
import type { Workbook } from './workbook.ts';

/** A cover sheet or a list of variables is seldom longer. */
const ROWS_OF_NOTES = 60;
const NOTES_NAME =
  /^(read ?me|notes?|about|cover|info(rmation)?|contents|instructions|code ?book|(data )?dictionary|meta ?data|variables|legend)$/i;

function looksLikeData(grid: Grid): boolean {
  const sample = new Sample(grid, 0, Math.min(grid.rowCount, ROWS_OF_NOTES));
  if (grid.rowCount > ROWS_OF_NOTES) return sample.width > 1 || sample.holdsValues[0];
  return grid.rowCount > 1 && sample.width > 2 && sample.holdsValues.includes(true);
}

/** The first sheet that looks like data; failing that, the first that is not much the smaller. */
async function bestSheet(workbook: Workbook, progress: Progress): Promise<number> {
  if (workbook.sheets.length === 1) return 0;
  const all = workbook.sheets.map((sheet, index) => ({ ...sheet, index }));
  const visible = all.filter((sheet) => !sheet.hidden);
  const notNotes = visible.filter((sheet) => !NOTES_NAME.test(sheet.name));
  for (const group of [notNotes, visible, all]) {
    const sizes: number[] = [];
    for (const { index } of group) {
      const grid = await workbook.read(index, ROWS_OF_NOTES + 1, progress);
      if (looksLikeData(grid)) return index;
      sizes.push(Math.min(grid.rowCount, ROWS_OF_NOTES) * grid.columns.length ** 2);
    }
    const first = sizes.findIndex((size) => size > 0 && size * 2 >= Math.max(...sizes));
    if (first >= 0) return group[first].index;
  }
  return 0;
}

function indexOfSheet({ sheets }: Workbook, name: string | undefined): number {
  const exact = sheets.findIndex((sheet) => sheet.name === name);
  const plain = name?.trim().toLowerCase();
  return exact >= 0
    ? exact
    : sheets.findIndex((sheet) => sheet.name.trim().toLowerCase() === plain);
}

export async function chooseSheet(
  workbook: Workbook,
  plan: Plan,
  progress: Progress,
): Promise<number> {
  const { sheets } = workbook;
  const namesOf = (some: typeof sheets): string =>
    listed(
      some.map(({ name }) => quoted(name)),
      12,
    );
  if (sheets.length === 0) throw new InputError('The workbook has no sheets. Choose another file.');
  const wanted = plan.firm.sheet ?? plan.carried.sheet ?? plan.preferred.sheet;
  const named = indexOfSheet(workbook, wanted);
  if (named < 0 && plan.firm.sheet !== undefined) {
    throw new InputError(
      `There is no sheet ${quoted(plan.firm.sheet)}. The sheets are ${namesOf(sheets)}.`,
    );
  }
  const index = named >= 0 ? named : await bestSheet(workbook, progress);
  const value = sheets[index].name;
  const others = sheets.filter((sheet, i) => i !== index && !sheet.hidden);
  const hidden = sheets.filter((sheet) => sheet.hidden);

  const choices = sheets.map(({ name, hidden }) => ({
    value: name,
    label: hidden ? `${name} (hidden)` : name,
  }));
  const guess = { option: 'sheet', label: 'Sheet', value, choices } as const;
  if (wanted !== undefined && named < 0 && others.length > 0 && !plan.isRelease) {
    const question = `The recipe’s sheet, ${quoted(wanted)}, is not in this workbook. Which sheet holds the table?`;
    plan.guess({ ...guess, question });
  } else plan.guess(guess);
  if (others.length > 0) {
    plan.inform('other-sheets', `Only sheet ${quoted(value)} is read, not ${namesOf(others)}.`);
  }
  if (hidden.length > 0) {
    plan.inform(
      'hidden-sheets',
      `The workbook has hidden sheets: ${namesOf(hidden)}. No sheet but the one that is read reaches the release.`,
    );
  }
  return index;
}
