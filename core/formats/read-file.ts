import { InputError } from '../base/errors.ts';
import { partOf, type Progress } from '../base/progress.ts';
import { counted, quoted } from '../wording/text.ts';
import { readDataset } from './dataset/read-dataset.ts';
import { containerOf, type Container } from './detect-format.ts';
import { withInputFile, type InputFile } from './disk/input-file.ts';
import type { Grid } from './grid/grid.ts';
import { findLayout } from './layout/layout.ts';
import { MOST_BYTES, pastLimit } from './limits.ts';
import { Plan } from './plan.ts';
import type { FileOption, ReadingOptions } from './reading-options.ts';
import type { Original, Source, SourceInfo } from './source.ts';
import { readText } from './text/read-text.ts';
import { typeColumns } from './typing/type-columns.ts';
import { chooseSheet } from './workbook/choose-sheet.ts';
import { openWorkbook } from './workbook/open-workbook.ts';
import { ownRowFormula } from './workbook/own-row-formula.ts';

const STAGE = 'Reading the file';

interface Sheet extends Pick<SourceInfo, 'format' | 'sheets' | 'sheet'> {
  readonly grid: Grid;
  readonly separator?: string;
}

async function readSheet(
  file: InputFile,
  container: Container,
  plan: Plan,
  progress: Progress,
): Promise<Sheet> {
  if (container === 'text') {
    return { format: 'text', sheets: [], sheet: null, ...(await readText(file, plan, progress)) };
  }
  const workbook = await openWorkbook(file, container, partOf(progress, 0, 0.1));
  const index = await chooseSheet(workbook, plan, partOf(progress, 0.1, 0.1));
  const grid = await workbook.read(index, Infinity, partOf(progress, 0.1, 1));
  const { format, sheets } = workbook;
  return { format, sheets, sheet: sheets[index].name, grid };
}

function checkGrid({ grid, sheet }: Sheet, plan: Plan): void {
  if (grid.uncalculated > 0) {
    plan.warn(
      'uncalculated-formulas',
      `The workbook holds no result for ${counted(grid.uncalculated, 'formula')}, read here as blank. Open it in your spreadsheet program and save it again.`,
    );
  }
  if (grid.rowCount > 0) return;
  throw new InputError(
    sheet === null
      ? 'The file is empty: it has only blank lines. Check that it was exported in full.'
      : `Sheet ${quoted(sheet)} is empty. Choose another sheet or another file.`,
  );
}

/** Says where a recipe's reading gave way to this file. */
function reportChanges(plan: Plan): void {
  for (const { option, column, label, value, choices, question } of plan.guesses) {
    const before = column === undefined ? plan.preferred[option as FileOption] : undefined;
    if (before === undefined || before === value || question !== undefined) continue;
    const [now, then] = [value, before].map(
      (each) => choices?.find((choice) => choice.value === each)?.label ?? each,
    );
    plan.inform('reading-changed', `${label}: ${now} in this file, where the recipe had ${then}.`);
  }
}

type Read = Pick<Source, 'format' | 'sheets' | 'sheet' | 'headerRow' | 'table' | 'rowNumbers'>;

/** Every spreadsheet goes the same way: bytes, then a grid of cells, then its layout, then types. */
async function readSpreadsheet(
  file: InputFile,
  container: Container,
  plan: Plan,
  progress: Progress,
): Promise<Read> {
  const read = await readSheet(file, container, plan, partOf(progress, 0.05, 0.75, STAGE));
  checkGrid(read, plan);
  const { grid, separator, ...origin } = read;
  const layout = findLayout(grid, plan);
  const typing = partOf(progress, 0.75, 1, 'Looking at the columns');
  const names = new Map(layout.columns.map(({ name, column }) => [column.position, name]));
  const columns = typeColumns(grid, layout, separator, plan, typing).map((column, c) => {
    const written = grid.formulas.get(layout.columns[c].column.position);
    const workbookFormula = ownRowFormula(written, layout.rows.length, names);
    return workbookFormula === undefined ? column : { ...column, workbookFormula };
  });
  const { headerRow, rowNumbers } = layout;
  return { ...origin, headerRow, table: { rowCount: rowNumbers.length, columns }, rowNumbers };
}

/** With `original`, the file is a release of that source. */
export function readFile(
  path: string,
  options: ReadingOptions,
  original: Original | undefined,
  progress: Progress,
): Promise<Source> {
  return withInputFile(path, async (file) => {
    if (file.size > MOST_BYTES) throw pastLimit('bytes');
    const container = containerOf(await file.bytes(0, 4096));
    const sha256 = await file.sha256(partOf(progress, 0, 0.05, STAGE));
    const plan = new Plan(options, sha256, original !== undefined);
    const read =
      container === 'zip' || container === 'xls' || container === 'text'
        ? await readSpreadsheet(file, container, plan, progress)
        : await readDataset(file, container, plan, original, partOf(progress, 0.05, 1, STAGE));
    if (plan.isOtherFile) reportChanges(plan);
    const { guesses, notices } = plan;
    return { ...read, path, sha256, reading: plan.reading(), guesses, notices };
  });
}
