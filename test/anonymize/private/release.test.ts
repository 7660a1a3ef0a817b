import { createHash } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { asWritten } from '../../../core/formats/write-release.ts';
import { tableOf, textColumn } from '../../../core/table/build.ts';
import { rowsOf } from '../../../core/table/cells.ts';
import { onAnotherEngine } from '../../support/engine.ts';
import { correlation, ksDistance, mean } from '../../support/statistics.ts';
import { cellsOf, invent, release, shareOf, tableFrom } from './tables.ts';

const MODERATE = { privacy: { epsilon: 4 } };
const pick = (random, choices) => choices[random.below(choices.length)];
const two = (value) => String(value).padStart(2, '0');
const dayOf = (days) => new Date(Date.UTC(2021, 0, 4 + days)).toISOString().slice(0, 10);
const spentOn = ({ budget }, purchase) =>
  budget.expenses.reduce(
    (sum, { buys, rho }) => sum + (!purchase || buys === purchase ? rho : 0),
    0,
  ) / budget.rho;

const survey = tableFrom(
  invent(4000, (random) => {
    const [size, sex] = [random.normal(), pick(random, ['female', 'male'])];
    return {
      sex,
      pregnant: sex === 'female' && random.below(3) === 0 ? 'yes' : 'no',
      height: Math.round(1700 + 90 * size) / 10,
      weight: Math.round(75 + 10 * size + 6 * random.normal()),
      savings: random.below(3) === 0 ? 0 : 5 * Math.round(Math.exp(6 + random.normal())),
      pulse: random.below(5) === 0 ? null : 50 + random.below(50),
      visit: dayOf(7 * random.below(100) + random.below(5)),
    };
  }),
);

describe('a private release', () => {
  const made = release(survey, MODERATE);
  const of = (name) => cellsOf(made.table, name);

  it.each(['height', 'weight', 'savings'])('has the distribution of %s', (name) => {
    expect(ksDistance(of(name), cellsOf(survey, name))).toBeLessThan(0.04);
  });

  it('has the source’s steps, zeros, blanks and workdays', () => {
    expect(of('height').every((value) => /^\d+(\.\d)?$/.test(value))).toBe(true);
    expect(shareOf(of('height'), Number.isInteger)).toBeLessThan(0.15);
    expect(of('savings').every((value) => value >= 0 && value % 5 === 0)).toBe(true);
    expect(shareOf(of('savings'), (value) => value === 0)).toBeCloseTo(1 / 3, 1);
    expect(shareOf(of('pulse'), (value) => value === null)).toBeCloseTo(1 / 5, 1);
    expect(new Set(of('visit').map((day) => new Date(day).getUTCDay()))).toEqual(
      new Set([1, 2, 3, 4, 5]),
    );
  });

  it('keeps relations, and makes up none', () => {
    expect(correlation(of('height'), of('weight'))).toBeGreaterThan(0.72);
    expect(Math.abs(correlation(of('height'), of('savings')))).toBeLessThan(0.06);
    const sexes = of('sex');
    expect(
      shareOf(of('pregnant'), (answer, row) => answer === 'yes' && sexes[row] === 'male'),
    ).toBeLessThan(0.005);
  });

  it('spends its budget, and no more', () => {
    expect(spentOn(made)).toBeCloseTo(1, 10);
  });

  it('is what this method version always gave, on any engine', async () => {
    const digest = () =>
      createHash('sha256')
        .update(JSON.stringify(rowsOf(release(survey).table)))
        .digest('hex')
        .slice(0, 16);
    expect(digest()).toBe('81c03311c415e956');
    expect(await onAnotherEngine(digest)).toBe(digest());
  });

  it('obeys what is declared, and has more left for the relations', () => {
    const columns = {
      weight: { min: 60, max: 90, decimals: 0 },
      sex: { labels: ['female', 'male'] },
    };
    const declared = release(survey, { privacy: { epsilon: 4, people: 1000 }, columns });
    const weights = cellsOf(declared.table, 'weight');
    expect([weights.length, Math.min(...weights), Math.max(...weights)]).toEqual([1000, 60, 90]);
    expect(spentOn(declared, 'relations')).toBeGreaterThan(spentOn(made, 'relations') + 0.05);
    expect(correlation(cellsOf(declared.table, 'height'), weights)).toBeGreaterThan(0.7);
    expect(Math.abs(correlation(cellsOf(declared.table, 'savings'), weights))).toBeLessThan(0.1);
  });

  it('keeps a formula, and cuts bands and periods', () => {
    const columns = {
      pulse: { formula: '[weight]+[height]/100' },
      savings: { coarsen: { to: 'bands', width: 500 } },
      visit: { coarsen: { to: 'quarter' } },
    };
    const { table, rules } = release(survey, { ...MODERATE, columns });
    const heights = cellsOf(table, 'height');
    const expected = cellsOf(table, 'weight').map((weight, row) =>
      Math.round(weight + heights[row] / 100),
    );
    expect(cellsOf(table, 'pulse')).toEqual(expected);
    expect(rules).toHaveLength(1);
    expect(cellsOf(table, 'savings').every((cell) => /^\d*0 to \d*99$/.test(cell))).toBe(true);
    expect(cellsOf(table, 'visit').every((cell) => /^202\d-Q[1-4]$/.test(cell))).toBe(true);
  });
});

it('writes compound cells as the source does', () => {
  const KINDS = {
    lap: ['duration', /^\d\d?:[0-5]\d$/, (r) => `${20 + r.below(20)}:${two(r.below(60))}`],
    born: [
      'yearMonth',
      /^(19|20)\d\d-(0[1-9]|1[0-2])$/,
      (r) => `${1950 + r.below(40)}-${two(1 + r.below(12))}`,
    ],
    pressure: ['pair', /^\d+\/\d+ mmHg$/, (r) => `${100 + r.below(60)}/${60 + r.below(30)} mmHg`],
    crp: [
      'words',
      /^(<5|\d+(,\d)?)$/,
      (r) => (r.below(4) ? `${5 + r.below(40)},${r.below(10)}` : '<5'),
    ],
    arrival: ['digits', /^[012]\d[0-5]\d$/, (r) => two(6 + r.below(12)) + two(r.below(60))],
    ills: ['options', /^(cold)?(; )?(flu)?$/, (r) => pick(r, ['cold', 'flu', 'cold; flu'])],
    icd: [
      'code',
      /^(E11|I10\.0)$/,
      (r) => (r.below(2) ? 'I10.0' : `E11.${r.below(10)}${r.below(10)}`),
    ],
  };
  const entries = Object.entries(KINDS);
  const rows = invent(4000, (random) =>
    Object.fromEntries(entries.map(([name, [, , cellOf]]) => [name, cellOf(random)])),
  );
  const columns = Object.fromEntries(
    entries.map(([name, [codec]]) => [
      name,
      { codec, role: /options|code/.test(codec) ? 'category' : 'number' },
    ]),
  );
  const { table } = release(tableFrom(rows), { privacy: { epsilon: 3 }, columns });
  const kindsOf = (name) => new Set(cellsOf(table, name).filter(Boolean));
  for (const [name, [, pattern]] of entries) {
    expect(shareOf(cellsOf(table, name), Boolean), name).toBeGreaterThan(0.97);
    const own = name === 'icd' ? /^(E11(\.\d)?|I10\.0)$/ : pattern;
    expect(
      [...kindsOf(name)].filter((cell) => !own.test(cell)),
      name,
    ).toEqual([]);
  }
  for (const name of ['lap', 'born', 'pressure', 'crp', 'arrival'])
    expect(kindsOf(name).size).toBeGreaterThan(200);
  expect(shareOf(cellsOf(table, 'ills'), (cell) => cell === 'cold; flu')).toBeCloseTo(1 / 3, 1);
  expect(shareOf(cellsOf(table, 'crp'), (cell) => cell === '<5')).toBeCloseTo(1 / 4, 1);
});

it('makes new people with several rows, and one person’s 3,000 rows do not show', () => {
  const rowsOfOne = (id, length, sex, ward) =>
    Array.from({ length }, (_, at) => ({ id, sex, visit: at + 1, ward: ward(at) }));
  const rows = [
    ...invent(1500, (random, id) =>
      rowsOfOne(id, 1 + random.below(4), pick(random, ['f', 'm']), () => pick(random, ['A', 'B'])),
    ),
    ...rowsOfOne(-1, 3000, 'x', () => 'secret'),
  ];
  const { table } = release(tableFrom(rows), {
    ...MODERATE,
    units: { by: ['id'] },
    columns: { id: { role: 'unit' } },
  });
  const people = new Map();
  for (const [id, ...cells] of rowsOf(table)) people.set(id, [...(people.get(id) ?? []), cells]);
  const histories = [...people.values()];
  expect(Math.abs(histories.length - 1500)).toBeLessThan(50);
  expect(Math.abs(mean(histories.map(({ length }) => length)) - 2.5)).toBeLessThan(0.1);
  expect(
    histories.every((own) =>
      own.every(([sex, visit], at) => sex === own[0][0] && visit === at + 1),
    ),
  ).toBe(true);
  expect(shareOf(histories, (own) => own.some(([, , ward]) => ward !== own[0][2]))).toBeCloseTo(
    0.53,
    1,
  );
  expect(new Set(cellsOf(table, 'ward'))).toEqual(new Set(['A', 'B']));
});

it('takes nothing from a column that one cell can decide', () => {
  const [, , height, , , , visit] = survey.columns;
  const marked = [
    {
      ...height,
      format: { prefix: '$', thousands: ',', negativeInBrackets: true },
      declared: { stata: { type: 'double', format: '%9.0g' } },
    },
    { ...visit, format: { kind: 'datetime', code: 'd/m/yyyy' } },
  ];
  const [number, date] = release(tableOf(marked), MODERATE).table.columns;
  expect([number.format, number.declared.stata]).toEqual([{ prefix: '$' }, undefined]);
  expect(date.format).toEqual({ kind: 'date', code: 'dd/mm/yyyy' });
  const plain = release(tableOf(marked), { privacy: { plainSpelling: true } }).table.columns;
  expect(plain.map(({ format }) => format)).toEqual([{}, { kind: 'date' }]);
});

it('gives a label the code of the source only where the budget found it', () => {
  const labels = [...Array(500).fill('No'), 'Yes'];
  const codes = [
    { code: 1, label: 'Yes', valueLabel: 'Yes' },
    { code: 2, label: 'No', valueLabel: 'No' },
  ];
  const table = tableOf([{ ...textColumn('ill', labels), declared: { codes, highestCode: 2 } }]);
  const codesUnder = (columns) =>
    release(table, { ...MODERATE, columns }).table.columns[0].declared.codes;
  expect(codesUnder({})).toEqual([codes[1]]);
  expect(codesUnder({ ill: { labels: ['No', 'Yes'] } })).toEqual([]);
  expect(asWritten(release(table, MODERATE).table, 'sav').columns[0].declared.codes).toMatchObject([
    codes[1],
  ]);
});

it.each([0, 1, 30])(
  'does not fail on %i rows, since an error would tell of the source',
  (count) => {
    const columns = survey.columns.map((own) =>
      own.type === 'text'
        ? { ...own, codes: own.codes.slice(0, count) }
        : { ...own, values: own.values.slice(0, count) },
    );
    for (let seed = 0; seed < 10; seed++) {
      const { table, notices } = release(tableOf(columns), {}, seed);
      expect(table.columns.map(({ name }) => name)).toEqual(columns.map(({ name }) => name));
      expect(notices.map(({ code }) => code)).toContain('lost-in-noise');
    }
  },
);

it.each([
  [{ variant: 'P' }, 'variant P'],
  [{ rulesAdded: [{ relation: 'order', columns: ['weight', 'height'] }] }, 'added rules'],
  [{ linked: [{ name: 'visits' }] }, 'linked tables'],
])('refuses %j by name', (settings, name) => {
  expect(() => release(survey, settings)).toThrow(name);
});
