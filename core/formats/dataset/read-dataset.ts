import { InputError } from '../../base/errors.ts';
import { partOf, type Progress } from '../../base/progress.ts';
import { allRows } from '../../table/take.ts';
import type { InputFile } from '../disk/input-file.ts';
import { distinctNames } from '../layout/names.ts';
import type { Plan } from '../plan.ts';
import type { DatasetFormat, Original, Source } from '../source.ts';
import { asChosen } from './as-chosen.ts';
import type { DatasetReader } from './dataset.ts';

/** Loaded on demand, with the libraries that they need, so that the command starts quickly. */
const READERS: Record<DatasetFormat, () => Promise<DatasetReader>> = {
  sav: async () => (await import('../spss/read-sav.ts')).readSav,
  dta: async () => (await import('../stata/read-dta.ts')).readDta,
  xpt: async () => (await import('../sas/read-xpt.ts')).readXpt,
  sas7bdat: async () => (await import('../sas/read-sas7bdat.ts')).readSas7bdat,
  parquet: async () => (await import('../parquet/read-parquet.ts')).readParquet,
};

/** Reads a file that names and types its own columns, so that there is no layout to find. */
export async function readDataset(
  file: InputFile,
  format: DatasetFormat,
  plan: Plan,
  original: Original | undefined,
  progress: Progress,
): Promise<Pick<Source, 'format' | 'sheets' | 'sheet' | 'headerRow' | 'table' | 'rowNumbers'>> {
  const read = await READERS[format]();
  const dataset = await read(file, plan, original, partOf(progress, 0, 0.8));
  const { rowCount, names } = dataset;
  if (rowCount === 0 || names.length === 0) {
    throw new InputError('The file has no rows of data. Check that it was exported in full.');
  }
  const typing = partOf(progress, 0.8, 1, 'Looking at the columns');
  const columns = distinctNames(names, [...names.keys()]).map((name, index) => {
    typing(index / names.length);
    const { column, types } = dataset.column(index, name);
    return asChosen(column, types, plan, () => typing(index / names.length));
  });
  typing(1);
  const rowNumbers = allRows(rowCount).map((row) => row + 1);
  const table = { rowCount, columns };
  return { format, sheets: [], sheet: null, headerRow: null, table, rowNumbers };
}
