import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { parseRecord } from '../../core/audit/record.ts';
import { reportHtml } from '../../core/audit/report/report.ts';
import { readSource } from '../../core/formats/read-source.ts';
import { cellsOf } from '../anonymize/tables.ts';
import { command } from '../cli/command.ts';
import { keyOf, seeded } from '../support/random.ts';
import { scratchFiles } from '../support/scratch.ts';
import { correlation, mean } from '../support/statistics.ts';

const file = scratchFiles();
const pad = (number) => String(number).padStart(2, '0');

/** Takes one column of text, beside an age, from a file to a file. */
async function through(name, cellOf, ...flags) {
  const random = seeded(name);
  const rows = Array.from({ length: 800 }, (_, row) => {
    const age = random.below(90);
    return [String(age), String(cellOf(random, age, row))];
  });
  const path = file('source.tsv', [['age', name], ...rows].map((row) => row.join('\t')).join('\n'));
  const record = file('record.json');
  const done = await command(
    'anonymize',
    path,
    '-o',
    file('release.tsv'),
    '--key-file',
    file('key', keyOf(1)),
    '--record',
    record,
    ...flags,
  );
  expect(done.code, done.out).toBe(0);
  const lines = readFileSync(file('release.tsv'), 'utf8').trimEnd().split('\r\n').slice(1);
  const released = lines.map((line) => line.replaceAll('"', '').split('\t'));
  return {
    path,
    record,
    real: rows.map(([, cell]) => cell),
    cells: released.map(([, cell = '']) => cell),
    ages: released.map(([age]) => Number(age)),
  };
}

const shareOf = (cells, has) => mean(cells.map((cell) => +has(cell)));

function expectShareKept({ real, cells }, has) {
  const share = shareOf(real, has);
  expect(share).toBeGreaterThan(0.02);
  expect(Math.abs(shareOf(cells, has) - share)).toBeLessThan(
    3 * Math.sqrt((share * (1 - share)) / real.length),
  );
}

describe('words and limits among numbers', () => {
  test.each([
    ['<0.5', 0.2],
    ['≥120', 0.45],
    ['90+', 0.06],
    ['keine Angabe', 0.1],
    ['not detected', 0.7],
  ])('%s stays a label in %d of the rows', async (label, share) => {
    const made = await through('result', (random) =>
      random.uniform() < share ? label : (1 + 80 * random.uniform()).toFixed(1),
    );
    expectShareKept(made, (cell) => cell === label);
    const numbers = made.cells.filter((cell) => cell !== label);
    expect(numbers.filter((cell) => !/^\d+\.\d$/.test(cell))).toEqual([]);
    expect(new Set(numbers).size).toBeGreaterThan(100);
  });

  test('follow the other columns', async () => {
    const { cells, ages } = await through('hours', (random, age) =>
      age < 16 ? 'N' : random.below(60),
    );
    expect(mean(cells.map((cell, row) => +((cell === 'N') !== ages[row] < 16)))).toBeLessThan(0.02);
  });

  test('that few people wrote become blank', async () => {
    const { cells } = await through('dose', (random, _, row) =>
      row < 9 ? `ask ward ${row}` : random.below(300),
    );
    expect(cells.filter((cell) => !/^\d*$/.test(cell))).toEqual([]);
  });

  test('a missing code is blank, or comes back as itself', async () => {
    const income = (random) => (random.uniform() < 0.1 ? -8 : 900 + random.below(4000));
    const blanked = await through('income', income, '--missing-code', 'income=-8');
    expect(blanked.cells).not.toContain('-8');
    const kept = await through(
      'income',
      income,
      '--missing-code',
      'income=-8',
      '--keep-missing-codes',
    );
    expectShareKept(kept, (cell) => cell === '-8');
    expect(kept.cells.filter((cell) => cell !== '-8' && Number(cell) < 900)).toEqual([]);
  });

  test.each(['xlsx', 'ods'])('are written to an %s, and read back', async (ending) => {
    const { path } = await through('crp', (random) =>
      random.uniform() < 0.2 ? '<5' : 5 + random.below(90),
    );
    await command('anonymize', path, '-o', file(`release.${ending}`));
    const { table } = await readSource(file(`release.${ending}`));
    expect(new Set(cellsOf(table, 'crp').filter((cell) => typeof cell !== 'number'))).toEqual(
      new Set(['<5']),
    );
  });
});

test.each([';', ', ', '|', ' '])(
  'options parted by “%s” keep their shares, their order and their relations',
  async (separator) => {
    const choices = ['tea', 'coffee', 'milk', 'juice', 'water', 'cocoa', 'cider', 'soda'];
    const made = await through('drinks', (random, age) =>
      choices.filter((_, i) => random.uniform() < (i === 1 ? age / 100 : 0.35)).join(separator),
    );
    for (const choice of choices) expectShareKept(made, (cell) => cell.includes(choice));
    expect(
      made.cells.filter(
        (cell) => cell !== choices.filter((choice) => cell.includes(choice)).join(separator),
      ),
    ).toEqual([]);
    expect(
      correlation(
        made.ages,
        made.cells.map((cell) => +cell.includes('coffee')),
      ),
    ).toBeGreaterThan(0.4);
  },
);

test.each([
  ['mostly under a day', (n) => `${Math.floor(n / 4.6)}:${pad(n % 60)}`, /^\d+:[0-5]\d$/],
  ['hours and minutes', (n) => `${Math.floor(n / 10)}h ${n % 60}m`, /^\d+h [0-5]?\dm$/],
  ['weeks and days', (n) => `${28 + Math.floor(n / 7)}+${n % 7}`, /^\d\d\+[0-6]$/],
  [
    'months',
    (n) => `${pad(1 + (n % 12))}/${1990 + Math.floor(n / 12)}`,
    /^(0[1-9]|1[0-2])\/\d{4}$/,
  ],
  ['quarters', (n) => `${1990 + Math.floor(n / 4)}-Q${1 + (n % 4)}`, /^\d{4}-Q[1-4]$/],
  ['pairs', (n) => `${100 + n}/${60 + (n % 17) + (n >> 2)}`, /^\d+\/\d+$/],
])('%s are amounts, written as they were', async (_, spell, shape) => {
  const amountOf = new Map(Array.from({ length: 120 }, (_, n) => [spell(n), n]));
  const { cells, ages } = await through('measured', (random, age) => spell(age + random.below(30)));
  expect(cells.filter((cell) => !shape.test(cell))).toEqual([]);
  const leading = (cell) => Number(/\d{4}/.exec(cell)?.[0] ?? parseInt(cell, 10));
  expect(correlation(ages, cells.map(leading))).toBeGreaterThan(0.85);
  expect(new Set(cells).size).toBeGreaterThan(amountOf.size / 2);
});

describe('codes', () => {
  test('keep their spelling', async () => {
    const codes = ['250.00', '250.0', '401.9', '415.10', '272', '530.81'];
    const { cells } = await through('diagnosis code', (random) => codes[random.below(6)]);
    expect(new Set(cells)).toEqual(new Set(codes));
  });

  test('are cut to a parent that enough people share', async () => {
    const { cells } = await through('icd', (random) =>
      random.uniform() < 0.5
        ? 'E11.9'
        : `${'EIJK'[random.below(4)]}1${random.below(5)}.${random.below(9)}`,
    );
    expect(
      cells.filter((cell) => !/^([EIJK]1[0-4](\.\d)?|[EIJK]1?\*+|Other|)$/.test(cell)),
    ).toEqual([]);
    expect(shareOf(cells, (cell) => /^[EIJK]1\d$/.test(cell))).toBeGreaterThan(0.35);
    expect(shareOf(cells, (cell) => cell === 'E11.9')).toBeGreaterThan(0.45);
  });

  test.each([
    [
      'postcode',
      (r) => `ZZ${1 + r.below(9)} ${r.below(9)}${'ABDEF'[r.below(5)]}${'GHJLN'[r.below(5)]}`,
      /^ZZ\d$/,
    ],
    ['PLZ', (r) => 10_000 * (1 + r.below(8)) + r.below(10_000), /^\d\d?\*+$/],
  ])('a %s that is too fine becomes its district', async (name, cell, shape) => {
    expect(
      shareOf((await through(name, cell)).cells, (released) => shape.test(released)),
    ).toBeGreaterThan(0.95);
  });
});

describe('coarsening', () => {
  const date = (random) =>
    `${2015 + random.below(4)}-${pad(1 + random.below(12))}-${pad(1 + random.below(28))}`;
  test.each([
    ['month', date, /^201[5-8]-\d\d$/],
    ['year', date, /^201[5-8]$/],
    ['bands:10', (random) => random.below(95), /^(\d?)0 to \1[9]$/],
    ['top:80', (random) => random.below(95), /^([1-7]?\d|80\+)$/],
    ['prefix:2', (random) => `${'AB'[random.below(2)]}${10 + random.below(30)}`, /^[AB][123]$/],
  ])('to %s is released, recorded and verified', async (how, cell, shape) => {
    const { cells, path, record } = await through('measured', cell, '--coarsen', `measured=${how}`);
    expect(cells.filter((released) => !shape.test(released))).toEqual([]);
    expect(new Set(cells).size).toBeGreaterThan(3);
    expect(reportHtml(parseRecord(readFileSync(record, 'utf8')))).toMatch(/Coarsened/i);
    expect(
      (await command('verify', record, '--release', file('release.tsv'), '--original', path)).code,
    ).toBe(0);
  });
});
