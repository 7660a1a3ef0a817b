// npm run bench [-- PART...]: times the product beside NumPy and pandas, and prints the ratios.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import { cpus, tmpdir } from 'node:os';
import { extname, join, resolve } from 'node:path';
import { measure } from './measure.ts';
import {
  mixedRow,
  numericRow,
  visitRows,
  wideRow,
  workbookOf,
  writeCsv,
  writeStudy,
} from './sources.ts';

const PYTHON = '/usr/bin/python3';
const PACKAGES =
  'time python3-numpy python3-scipy python3-pandas python3-openpyxl libopenblas0-pthread';
const ROUNDS = 3;
const FIRST_RELEASE = '156c0cb';
const SURVEY = '../shared/data/tables/nhanes_2011_12.csv';

const folder = mkdtempSync(join(tmpdir(), 'spectral-bench-'));
const baseline = (...args) => [PYTHON, 'test/bench/baselines.py', ...args];
const inMemory = (...args) => [process.execPath, 'test/bench/in-memory.js', ...args];
const targetFor = (source) => join(folder, `release${extname(source)}`);
const product = (source, { root = '.', flags = [] } = {}) => [
  process.execPath,
  join(root, 'dist/cli/main.js'),
  ...['anonymize', source, '-o', targetFor(source), '--accept-risk', 'timing', ...flags],
];
let sources = 0;
const csv = (rowCount, rowOf) => writeCsv(join(folder, `${++sources}.csv`), rowCount, rowOf);

/** Builds version 1.0.0 from the repository's history, and gives its folder. */
function firstRelease() {
  const root = join(folder, FIRST_RELEASE);
  mkdirSync(root);
  symlinkSync(resolve('node_modules'), join(root, 'node_modules'));
  const script = `git archive ${FIRST_RELEASE} | tar -x -C "$0" && npx tsc -p "$0/tsconfig.build.json"`;
  if (spawnSync('sh', ['-c', script, root]).status !== 0)
    throw new Error(`Version 1.0.0 could not be built. It needs commit ${FIRST_RELEASE}.`);
  return root;
}

const spell = ({ seconds, megabytes }) =>
  `${seconds.toPrecision(3)} s, ${Math.round(megabytes)} MB`;

function compare(work, commands, rounds = ROUNDS) {
  const [ours, theirs] = measure(commands, rounds);
  const ratio = ours.seconds / theirs.seconds;
  const shown = ratio < 0.01 ? `1/${Math.round(1 / ratio)}` : ratio.toFixed(2);
  console.log(`${work}\n  product ${spell(ours)}; baseline ${spell(theirs)}; time ratio ${shown}`);
}

const compareOnDisk = (work, source) =>
  compare(work, [product(source), baseline('disk', source, targetFor(source))]);

const PARTS = {
  memory() {
    compare(
      'Paper O, 1,000 x 6, against explicit Haar matrices',
      [inMemory('O', '1000', '6', '2001'), baseline('memory', 'haar', '1000', '6', '5')],
      1,
    );
    for (const variant of ['O', 'P']) {
      const args = [variant, '1000000', '20', '5'];
      compare(
        `Paper ${variant}, 1,000,000 x 20`,
        [inMemory(...args), baseline('memory', ...args)],
        1,
      );
    }
  },
  csv: () => compareOnDisk('CSV to CSV, 1,000,000 x 20', csv(1_000_000, numericRow)),
  xlsx: async () =>
    compareOnDisk('xlsx to xlsx, 100,000 x 20', await workbookOf(csv(100_000, numericRow))),
  survey() {
    if (!existsSync(SURVEY)) return console.log(`${SURVEY} is not there`);
    compare('nhanes_2011_12, against version 1.0.0', [
      product(SURVEY),
      product(SURVEY, { root: firstRelease() }),
    ]);
  },
  wide() {
    const commands = [2000, 200].map((width) => product(csv(5000, wideRow(width))));
    compare('5,000 x 2,000, against 5,000 x 200', commands, 1);
  },
  threads() {
    const source = csv(1_000_000, numericRow);
    const commands = [product(source), product(source, { flags: ['--threads', '1'] })];
    compare('CSV to CSV, 1,000,000 x 20, against one thread', commands, 1);
  },
  private() {
    const source = csv(1_000_000, numericRow);
    const commands = [product(source, { flags: ['--epsilon', '1'] }), product(source)];
    compare('CSV to CSV, 1,000,000 x 20, private against realistic mode', commands, 1);
  },
  linked() {
    const [people, visits, joined] = writeStudy(folder, 100_000);
    const commands = [product(people, { flags: ['--linked', visits] }), product(joined)];
    compare('100,000 people with 1,000,000 linked rows, against the same rows joined', commands, 1);
  },
  growth() {
    const kinds = { numeric: numericRow, mixed: mixedRow, visits: visitRows() };
    for (const [kind, rowOf] of Object.entries(kinds)) {
      const [small, large] = measure(
        [product(csv(100_000, rowOf)), product(csv(1_000_000, rowOf))],
        1,
      );
      const growth = (of) => (large[of] / small[of]).toFixed(1);
      console.log(
        `From 100,000 to 1,000,000 rows, ${kind}\n  ${spell(small)} to ${spell(large)}; time x ${growth('seconds')}, memory x ${growth('megabytes')}`,
      );
    }
  },
  app() {
    const playwright = createRequire(import.meta.url).resolve('@playwright/test/cli');
    const { status } = spawnSync(
      process.execPath,
      [playwright, 'test', '-c', 'test/bench/playwright.config.ts'],
      { stdio: 'inherit' },
    );
    if (status !== 0) throw new Error('The app could not be measured.');
  },
};

try {
  const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
  if (chosen.some((part) => !(part in PARTS)))
    throw new Error(`Choose among: ${Object.keys(PARTS).join(', ')}.`);
  if (spawnSync('/usr/bin/time', [PYTHON, '-c', 'import scipy, pandas, openpyxl']).status !== 0) {
    throw new Error(`The baselines need Debian's packages: apt-get install ${PACKAGES}`);
  }
  console.log(`${cpus().length} x ${cpus()[0].model}, Node ${process.version}`);
  for (const part of chosen) await PARTS[part]();
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
} finally {
  rmSync(folder, { recursive: true });
}
