import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { DAY_MS } from '../../../core/table/table.ts';

type Code = number | string;

/** A variable as R's haven reads it, with user-missing values kept. */
export interface HavenColumn {
  name: string;
  label: string;
  format: string;
  kind: string;
  cells: (Code | null)[];
  labels: [Code, string][];
  missing: Code[];
  range: number[];
}

export const run = (program: string, ...args: string[]) =>
  execFileSync(program, args, {
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
    stdio: 'pipe',
    env: { ...process.env, LC_ALL: 'C.UTF-8' },
  });

export const runScript = (name: string, ...args: string[]) =>
  run('Rscript', join(import.meta.dirname, name), ...args);

/** R takes a second to start, so it reads all the files at once. */
export function readWithHaven(paths: readonly string[]): HavenColumn[][] {
  const lines = runScript('read.R', ...paths)
    .trimEnd()
    .split('\n');
  return lines.map((line) => JSON.parse(line));
}

const MS_PER_UNIT: Record<string, number> = { Date: DAY_MS, POSIXct: 1000, hms: 1000 };

/** Each cell's code; a date or a time in milliseconds. */
export function codesIn({ cells, kind, format }: HavenColumn): (Code | null)[] {
  // haven takes Stata's time of day for a moment on 1 January 1960.
  const origin = format.startsWith('%tcHH') ? Date.UTC(1960, 0) : 0;
  const unit = MS_PER_UNIT[kind];
  return cells.map((cell) =>
    cell === '' ? null : unit && typeof cell === 'number' ? Math.round(cell * unit) - origin : cell,
  );
}

/** Each cell as SPSS or Stata shows it: its label if it has one. Equal labels are told apart. */
export function shownIn(column: HavenColumn): (string | null)[] {
  const labels = new Map(column.labels);
  const held = [...new Set(column.cells)].flatMap((code) => labels.get(code!) ?? []);
  const isShared = (label: string) => held.indexOf(label) !== held.lastIndexOf(label);
  return codesIn(column).map((code) => {
    const label = labels.get(code!);
    if (label === undefined) return code === null ? null : String(code);
    return isShared(label) ? `${label} (${code})` : label;
  });
}
