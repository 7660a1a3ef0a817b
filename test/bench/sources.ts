import { appendFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readSource } from '../../core/formats/read-source.ts';
import { writeRelease } from '../../core/formats/write-release.ts';
import { seeded } from '../support/random.ts';

const ROWS_PER_WRITE = 1000;

const date = (days) => new Date(days * 86_400_000).toISOString().slice(0, 10);

/** Twenty correlated measurements with two decimals. */
export function numericRow(random) {
  const shared = random.normal();
  const cell = (j) => (100 + (j + 5) * (random.normal() + 0.7 * shared)).toFixed(2);
  return Array.from({ length: 20 }, (_, j) => [`measure ${j + 1}`, cell(j)]);
}

/** Twenty columns of an invented survey: numbers, labels, dates, blanks, a sum and an order. */
export function mixedRow(random) {
  const age = random.below(90);
  const ifAdult = (cell) => (age >= 18 ? cell : '');
  const wage =
    age >= 18 && random.uniform() < 0.7
      ? Math.round(Math.exp(9 + age / 50 + random.normal() / 2))
      : 0;
  const benefit = Math.round(Math.exp(6 + random.normal()));
  const day = 18_000 + random.below(1800);

  const district = random.below(300);
  const reading = (j) =>
    random.uniform() < 0.03 * j ? '' : (50 + age / 4 + 9 * random.normal()).toFixed(1);
  return [
    ['age', age],
    ['sex', random.below(2) ? 'female' : 'male'],
    ['marital status', ifAdult(random.uniform() < age / 110 ? 'married' : 'single')],
    ['education', ifAdult(`level ${random.below(3) + (wage > 20_000 ? 2 : 0)}`)],
    ['district', `D${district}`],
    ['region', `R${district % 8}`],
    ['wage', wage],
    ['benefit', benefit],
    ['income', wage + benefit],
    ['admitted', date(day)],
    ['discharged', date(day + Math.floor(-5 * Math.log(random.uniform())))],
    ...Array.from({ length: 9 }, (_, j) => [`reading ${j + 1}`, reading(j)]),
  ];
}

/** So many measurements with two decimals, of five factors. */
export const wideRow = (width) =>
  function wide(random) {
    const factors = Array.from({ length: 5 }, () => random.normal());
    const cell = (j) => (50 + 10 * (random.normal() + 0.7 * factors[j % 5])).toFixed(2);
    return Array.from({ length: width }, (_, j) => [`measure ${j + 1}`, cell(j)]);
  };

/** Twenty columns of invented visits, about five to a patient. */
export function visitRows() {
  let patient = { id: 0 };
  return function visit(random) {
    if (patient.id === 0 || random.uniform() < 0.2) {
      const [born, sex] = [-9000 + random.below(16_000), random.below(2) ? 'female' : 'male'];
      const start = 18_000 + random.below(700);
      patient = { id: patient.id + 1, born, sex, day: start, level: random.normal() };
    }
    patient.day += 10 + random.below(80);
    const reading = () => (50 + 8 * patient.level + 5 * random.normal()).toFixed(1);
    return [
      ['patient id', `P${patient.id}`],
      ['date of birth', date(patient.born)],
      ['sex', patient.sex],
      ['visit date', date(patient.day)],
      ...Array.from({ length: 16 }, (_, j) => [`reading ${j + 1}`, reading()]),
    ];
  };
}

export function writeCsv(path, rowCount, rowOf) {
  const random = seeded('bench');
  const line = (part) =>
    `${rowOf(random)
      .map((pair) => pair[part])
      .join(',')}\n`;
  writeFileSync(path, line(0));
  for (let written = 0; written < rowCount; written += ROWS_PER_WRITE) {
    const length = Math.min(ROWS_PER_WRITE, rowCount - written);
    appendFileSync(path, Array.from({ length }, () => line(1)).join(''));
  }
  return path;
}

export async function workbookOf(csvPath) {
  const source = await readSource(csvPath);
  const path = csvPath.replace(/csv$/, 'xlsx');
  await writeRelease(path, source.table, { info: source, sourcePath: csvPath });
  return path;
}

/** Patients with about ten visits each: as two linked files, and as the same rows joined in one. */
export function writeStudy(folder, patients) {
  const random = seeded('study');
  const lines = { people: [], visits: [], joined: [] };
  const flush = (write) => {
    for (const name of Object.keys(lines))
      write(join(folder, `${name}.csv`), lines[name].splice(0).join('\n') + '\n');
  };
  const add = (own, visits) => {
    lines.people.push(own.join());
    for (const visit of visits) {
      lines.visits.push([own[0], ...visit].join());
      lines.joined.push([...own, ...visit].join());
    }
  };
  const readings = ['reading 1', 'reading 2', 'reading 3', 'reading 4'];
  const traits = ['date of birth', 'sex', 'region', 'smoker', 'height', 'income', 'enrolled'];
  add(['patient id', ...traits], [['visit date', 'clinic', ...readings]]);
  flush(writeFileSync);
  for (let id = 1; id <= patients; id++) {
    const [level, enrolled] = [random.normal(), 18_000 + random.below(700)];
    const own = [
      `P${id}`,
      date(-9000 + random.below(16_000)),
      random.below(2) ? 'female' : 'male',
      `R${random.below(8)}`,
      level + random.normal() > 1 ? 'yes' : 'no',
      (170 + 9 * random.normal()).toFixed(0),
      Math.round(Math.exp(10 + random.normal() / 2)),
      date(enrolled),
    ];
    let day = enrolled;
    const visit = () => [
      date((day += 10 + random.below(80))),
      ['north', 'south', 'east'][random.below(3)],
      ...readings.map(() => (50 + 8 * level + 5 * random.normal()).toFixed(1)),
    ];
    add(own, Array.from({ length: 1 + random.below(19) }, visit));
    if (id % ROWS_PER_WRITE === 0 || id === patients) flush(appendFileSync);
  }
  return Object.keys(lines).map((name) => join(folder, `${name}.csv`));
}
