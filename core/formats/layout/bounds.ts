import { InputError } from '../../base/errors.ts';
import { count, quoted } from '../../wording/text.ts';
import { rowsInWords } from '../grid/address.ts';
import type { Grid } from '../grid/grid.ts';
import type { Plan } from '../plan.ts';
import { countFooterRows } from './footer.ts';
import {
  findHeader,
  firstRowOfData,
  headerNamed,
  heightOfHeader,
  rowsBeforeData,
  type Header,
} from './header.ts';
import { Sample } from './sample.ts';

const ROWS_SAMPLED = 250;
const MOST_HEADER_ROWS = 20;
const LABELS = {
  headerRow: 'Header row (0 for none)',
  headerHeight: 'Rows in the header',
  skipRows: 'Rows left out under the header',
  footerRows: 'Rows left out at the end',
};

/** Where the table lies among the stored rows of the grid. */
export interface Bounds {
  readonly header: Header;
  readonly start: number;
  readonly end: number;
  /** A release as it is written: the header first, and then nothing but data. */
  readonly isExact: boolean;
  /** The header has no field for the first column, as R writes it for row names. */
  readonly isShifted: boolean;
}

/** Records a count. A correction made for another file cannot be applied blindly, so it asks. */
function settleCount(
  plan: Plan,
  option: keyof typeof LABELS,
  found: number,
  isSure = false,
): number {
  const value = plan.firm[option] ?? found;
  const label = LABELS[option];
  const carried = plan.carried[option];
  const isAnswered = plan.firm[option] !== undefined;
  if (carried === undefined || carried === value || isSure || isAnswered)
    plan.guess({ option, label, value });
  else {
    const question = `${label}: the recipe says ${carried}, but this file looks like ${value}. Which is right?`;
    plan.guess({ option, label, value, question });
  }
  return value;
}

function settleHeader(top: Sample, plan: Plan): { header: Header; sample: Sample } {
  const { grid } = top;
  const { firm, preferred } = plan;
  const names = new Set(preferred.columns?.map((column) => column.name));
  const named =
    firm.headerRow === undefined && names.size > 0
      ? (headerNamed(top, names, 1) ?? headerNamed(top, names, preferred.headerHeight ?? 1))
      : undefined;
  const guessed = named ?? findHeader(top);
  const row = settleCount(plan, 'headerRow', guessed.row, named !== undefined);
  if (row === 0) return { header: { row, height: 1 }, sample: top };

  const start = grid.rowFrom(row);
  if (grid.rowNumbers[start] !== row) {
    const last = count(grid.rowNumbers[grid.rowCount - 1]);
    const cause = start < grid.rowCount ? 'is empty' : `lies past the last row, ${last}`;
    throw new InputError(`Header row ${row} ${cause}. Choose the row that holds the names.`);
  }
  const sample =
    start === 0 ? top : new Sample(grid, start, Math.min(grid.rowCount, start + ROWS_SAMPLED));
  const found = row === guessed.row ? guessed.height : heightOfHeader(sample);
  const height = settleCount(plan, 'headerHeight', found, named !== undefined);
  if (height > MOST_HEADER_ROWS) {
    throw new InputError(
      `A header cannot be ${height} rows high. Choose ${MOST_HEADER_ROWS} or fewer.`,
    );
  }
  return { header: { row, height }, sample };
}

function reportLeftOut(sample: Sample, start: number, end: number, plan: Plan, what: string): void {
  if (start >= end) return;
  const { grid } = sample;
  const [first = ''] = grid.columns.map((_, c) => sample.text(start, c)).filter(Boolean);
  const rows = rowsInWords(grid.rowNumbers.subarray(start, end));
  const beginning = quoted(first.length > 40 ? `${first.slice(0, 40)}…` : first);
  const message = `Left out as ${what}: ${rows}, starting ${beginning}.`;
  if (start === 0) plan.inform('rows-left-out', message);
  else plan.warn('rows-left-out', message);
}

function lacksFirstName(grid: Grid, header: Header, start: number, end: number): boolean {
  const width = grid.widths[grid.rowFrom(header.row)];
  if (header.row === 0 || header.height > 1 || width < 2) return false;
  const isOneWider = grid.widths.subarray(start, end).every((each) => each === width + 1);
  return isOneWider && grid.columns.length === width + 1;
}

export function findBounds(grid: Grid, plan: Plan): Bounds {
  const top = new Sample(grid, 0, Math.min(grid.rowCount, ROWS_SAMPLED));
  const { header, sample } = settleHeader(top, plan);
  const hasHeader = header.row > 0;
  const isExact = plan.isRelease && header.row === 1 && header.height === 1;
  if (isExact) return { header, start: 1, end: grid.rowCount, isExact, isShifted: false };

  const titleEnd = hasHeader ? grid.rowFrom(header.row) : 0;
  const below = hasHeader ? grid.rowFrom(header.row + header.height) : 0;
  const skipped = hasHeader ? rowsBeforeData(sample, below) : firstRowOfData(sample);
  const start = Math.min(grid.rowCount, below + settleCount(plan, 'skipRows', skipped));
  const footer = settleCount(plan, 'footerRows', countFooterRows(grid, start));
  const end = Math.max(start, grid.rowCount - footer);

  if (!hasHeader)
    plan.inform('no-header', 'There is no header, so the columns go by their letters.');
  reportLeftOut(sample, 0, titleEnd, plan, 'titles above the header');
  reportLeftOut(sample, below, start, plan, 'units or explanations above the data');
  reportLeftOut(sample, end, grid.rowCount, plan, 'totals or notes below the table');
  return { header, start, end, isExact, isShifted: lacksFirstName(grid, header, start, end) };
}
