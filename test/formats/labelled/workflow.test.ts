import { expect, test } from 'vitest';
import { noProgress } from '../../../core/base/progress.ts';
import { readRelease } from '../../../core/formats/read-release.ts';
import { exportRun, proposeRecipe, reviewTables, runRecipe } from '../../../core/index.ts';
import { reproduce } from '../../../core/workflow/reproduce.ts';
import { keyOf, seeded } from '../../support/random.ts';
import { lines, newPath, read } from '../fixtures.ts';
import { written } from './fixtures.ts';

const random = seeded(14);
const person = () => [
  150 + random.below(400) / 10,
  20 + random.below(60),
  ['North', 'South'][random.below(2)],
];
const source = await read(
  lines(
    'Height (cm),Age in years,Home region',
    ...Array.from({ length: 200 }, () => person().join()),
  ),
);

test.each(['sav', 'dta', 'parquet'] as const)(
  'a %s with other names is verified cell by cell',
  async (format) => {
    const run = runRecipe(source, proposeRecipe(source.table, source.reading).recipe, {
      key: keyOf(14),
    });
    const signOff = { name: 'Data office', purpose: 'Teaching', acceptedRisk: 'A test' };
    const path = newPath(format);
    const record = await exportRun(run, { releasePath: path, signOff });
    // A digest that differs keeps `reproduce` from settling it by the bytes.
    const statusOf = async (path: string) =>
      (await reproduce(record, [source.path], [{ path, sha256: '' }], noProgress))[0].status;
    expect(await statusOf(path)).toBe('pass');
    expect(await statusOf(await written(source.table, format, source))).toBe('fail');
  },
);

test.each(['sav', 'dta', 'parquet'] as const)(
  'the review stops a copy of the source in a %s',
  async (format) => {
    const copy = await readRelease(await written(source.table, format, source), source);
    expect(reviewTables({ original: source.table, release: copy.table }).verdict).toBe('stop');
  },
);
