import { InputError } from '../base/errors.ts';
import { noProgress, partOf, type Progress } from '../base/progress.ts';
import { count, listed, quoted } from '../wording/text.ts';
import type { StudyCell } from './cell.ts';
import { DISTRIBUTIONS, type Distribution } from './distributions.ts';
import { simulate } from './simulate.ts';

const MODE_ORDER = ['paper', 'moments', 'original'];

export interface StudyOptions {
  /** Rows in a dataset; 25, 100 and 400 where absent. */
  readonly n?: readonly number[];
  /** Columns; 2, 3 and 6 where absent. */
  readonly p?: readonly number[];
  /** Datasets for each pair of n and p; 1,000 where absent. */
  readonly datasets?: number;
  readonly distribution?: Distribution;
  /** How many of the datasets get EUC and Matches, which take most of the time; all where absent. */
  readonly privacyDatasets?: number;
}

/** The paper's simulation, seeded. Paper mode's cells come first, then moments mode's. */
export function runStudy(options: StudyOptions = {}, progress: Progress = noProgress): StudyCell[] {
  const { n = [25, 100, 400], p = [2, 3, 6], distribution = 'normal-distinct' } = options;
  const { datasets = 1000, privacyDatasets = datasets } = options;
  checkDistribution(distribution);
  checkRange('n', n, 3, 100_000);
  checkRange('p', p, 2, 30);
  checkRange('The number of datasets', [datasets, privacyDatasets], 2, 10_000_000);
  const scenarios = [...new Set(n)].flatMap((rows) =>
    [...new Set(p)].map((columns) => ({ distribution, n: rows, p: columns })),
  );
  const work = scenarios.reduce((sum, scenario) => sum + scenario.n * scenario.p, 0);
  let done = 0;
  const cells = scenarios.flatMap((scenario) => {
    const from = done / work;
    done += scenario.n * scenario.p;
    const stage = `Simulating n = ${scenario.n}, p = ${scenario.p}`;
    return simulate(
      scenario,
      { datasets, privacyDatasets },
      partOf(progress, from, done / work, stage),
    );
  });
  progress(1);
  return MODE_ORDER.flatMap((mode) => cells.filter((cell) => cell.mode === mode));
}

function checkDistribution(distribution: Distribution): void {
  if (DISTRIBUTIONS.includes(distribution)) return;
  throw new InputError(
    `The study has no distribution ${quoted(distribution)}. Choose among ${listed(DISTRIBUTIONS)}.`,
  );
}

function checkRange(name: string, values: readonly number[], least: number, most: number): void {
  const fits = (value: number): boolean =>
    Number.isInteger(value) && value >= least && value <= most;
  if (values.length > 0 && values.every(fits)) return;
  throw new InputError(
    `${name} is out of the study’s range. Give a whole number from ${least} to ${count(most)}.`,
  );
}
