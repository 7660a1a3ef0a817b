import type { StudyCell } from '../../study/cell.ts';
import { runStudy } from '../../study/run-study.ts';
import { count } from '../../wording/text.ts';
import { EXIT, type ExitCode } from '../exit-codes.ts';
import { aligned } from '../output/layout.ts';
import type { Terminal } from '../output/terminal.ts';

type StudyFlags = NonNullable<Parameters<typeof runStudy>[0]> & { readonly json?: boolean };

const fixed = (value: number | null, decimals: number): string => value?.toFixed(decimals) ?? '-';

const COLUMNS: readonly (readonly [string, (cell: StudyCell) => string])[] = [
  ['Mode', (cell) => cell.mode],
  ['Variant', (cell) => cell.variant],
  ['n', (cell) => count(cell.n)],
  ['p', (cell) => count(cell.p)],
  ['EUC', (cell) => fixed(cell.euc, 4)],
  ['Matches', (cell) => fixed(cell.matches, 4)],
  ['Mean ratio', (cell) => fixed(cell.meanVarianceRatio, 3)],
  ['Cross ratio', (cell) => fixed(cell.crossVarianceRatio, 3)],
  ['Mean error', (cell) => fixed(cell.meanRelativeError, 3)],
  ['Cov. error', (cell) => fixed(cell.covarianceRelativeError, 3)],
];

const LEGEND = [
  'EUC: mean distance to the nearest original row. Matches: share of rows equal to one.',
  'Ratios: variance of a mean and of a cross term, where the original tends to 1.',
  'Errors: relative distance from the limiting covariances of Theorems 1 and 2.',
  'Add --json for the standard errors.',
];

function studyLines(cells: readonly StudyCell[]): string[] {
  const rows = cells.map((cell) => COLUMNS.map(([, text]) => text(cell)));
  return [
    `${cells[0].distribution}, ${count(cells[0].datasets)} datasets a line`,
    '',
    ...aligned([COLUMNS.map(([heading]) => heading), ...rows]),
    '',
    ...LEGEND,
  ];
}

export function study({ json, ...options }: StudyFlags, terminal: Terminal): ExitCode {
  const cells = runStudy(options, terminal.progress('Simulating'));
  if (json) terminal.printJson(cells);
  else terminal.print(studyLines(cells));
  return EXIT.done;
}
