import { describe, expect, it } from 'vitest';
import { anonymize } from '../../core/anonymize/anonymize.ts';
import { PARAMETERS } from '../../core/anonymize/parameters.ts';
import { DAY_MS } from '../../core/table/table.ts';
import { keyOf, seeded } from '../support/random.ts';
import { mean } from '../support/statistics.ts';
import { invent, objectsOf, recipeFor, release } from './tables.ts';

// The attacker knows everyone else, and must tell from a release whether one person has a trait.
// Each target is unusual in a random half of the runs, in columns that no other target uses.

const RUNS = 64;
const weekdayOf = (day) => new Date(day).getUTCDay();
const count = (rows, has) => rows.filter(has).length;
const topOf = (values) => mean(values.sort((a, b) => b - a).slice(0, 3));
const daysBetween = (from, to) => (Date.parse(to) - Date.parse(from)) / DAY_MS;
const workday = (random) => 18_631 + 7 * random.below(100) + random.below(5);

function ordinary(random) {
  const sex = random.uniform() < 0.5 ? 'F' : 'M';
  const admittedOn = 18_000 + random.below(1500);
  const [basic, bonus] = [1000 + random.below(3000), random.below(900)];
  return {
    sex,
    pregnant: sex === 'F' && random.uniform() < 0.3 ? 'yes' : 'no',
    income: Math.round(Math.exp(10.4 + 0.5 * random.normal())),
    minutes: 5 * (2 + random.below(38)),
    weight: Math.round(780 + 120 * random.normal()) / 10,
    height: Math.round(171 + 9 * random.normal()),
    savings: random.uniform() < 0.3 ? 0 : Math.round(Math.exp(8 + random.normal())),
    dose: [10, 20, 40, 80][random.below(4)],
    visitOn: workday(random),
    work: ['office', 'shop', 'factory'][random.below(3)],
    admittedOn,
    leftOn: admittedOn + random.below(9),
    basic,
    bonus,
    gross: basic + bonus,
    pressure: `${100 + random.below(60)}/${60 + random.below(40)}`,
  };
}

const TARGETS = {
  'an extreme value': [() => ({ income: 5e6 }), (rows) => topOf(rows.map((row) => row.income))],
  'a value off the step': [
    () => ({ minutes: 37 }),
    (rows) => count(rows, (row) => row.minutes % 5),
  ],
  'one more decimal': [
    () => ({ weight: 81.27 }),
    (rows) => count(rows, (row) => /\.\d\d/.test(row.weight)),
  ],
  'the only blank': [() => ({ height: null }), (rows) => count(rows, (row) => row.height === null)],
  'the only debt': [() => ({ savings: -900 }), (rows) => count(rows, (row) => row.savings < 0)],
  'a dose of their own': [() => ({ dose: 60 }), (rows) => count(rows, (row) => row.dose === 60)],
  'the only Sunday': [
    () => ({ visitOn: 19_064 }),
    (rows) => count(rows, (row) => weekdayOf(row.visitOn) === 0),
  ],
  'the only such label': [
    () => ({ work: 'astronaut' }),
    (rows) => count(rows, (row) => !/^[osf]/.test(row.work ?? '-')),
  ],
  'the only such pair': [
    () => ({ sex: 'M', pregnant: 'yes' }),
    (rows) => count(rows, (row) => row.sex === 'M' && row.pregnant === 'yes'),
  ],
  'a stay of a year': [
    () => ({ admittedOn: 18_500, leftOn: 18_865 }),
    (rows) => Math.max(...rows.map((row) => daysBetween(row.admittedOn, row.leftOn))),
  ],
  'a wrong total': [
    (own) => ({ gross: own.gross + 77 }),
    (rows) => count(rows, (row) => row.gross !== row.basic + row.bonus),
  ],
  'a spelling of their own': [
    () => ({ pressure: '120 / 80 mmHg' }),
    (rows) => count(rows, (row) => /\s/.test(row.pressure)),
  ],
};

/** The targets that the attacker finds: by AUC, or by runs that lie beyond every run without them. */
function found(targets, releaseWith) {
  const names = Object.keys(targets);
  const halves = names.map((name) => seeded(name).permutation(RUNS));
  const scores = names.map(() => [[], []]);
  for (let run = 0; run < RUNS; run++) {
    const isIn = halves.map((order) => order[run] < RUNS / 2);
    const rows = objectsOf(
      releaseWith(
        names.map((name, at) => isIn[at] && targets[name][0]),
        run,
      ),
    );
    names.forEach((name, at) => scores[at][+isIn[at]].push(targets[name][1](rows)));
  }
  return names.filter((_, at) => {
    const [without, within] = scores[at];
    const auc = mean(within.flatMap((a) => without.map((b) => (a > b ? 1 : a === b ? 0.5 : 0))));
    const beyond = count(
      within,
      (score) => score > Math.max(...without) || score < Math.min(...without),
    );
    // Under no signal the AUC has a standard error of 0.073.
    return Math.abs(auc - 0.5) > 0.22 || beyond > RUNS / 8;
  });
}

describe('one unusual person among 300', () => {
  const random = seeded('people');
  const people = Array.from({ length: 300 }, () => ordinary(random));
  const attack = (settings, parameters) =>
    found(TARGETS, (changes, run) => {
      const table = invent(people.length, (_, row) => ({
        ...people[row],
        ...(changes[row] && changes[row](people[row])),
      }));
      const columns = { pressure: { role: 'number', codec: 'pair' } };
      const recipe = recipeFor(table, { columns, ...settings });
      return anonymize(table, recipe, keyOf(run), undefined, { ...PARAMETERS, ...parameters })
        .table;
    });

  it('is not found', () => {
    expect(attack()).toEqual([]);
  });

  it('is found in moments mode, which cannot pass the gate', () => {
    expect(attack({ mode: 'moments' })).toEqual(
      expect.arrayContaining(['an extreme value', 'the only blank', 'the only such label']),
    );
  });

  it('is found where a leak is planted in the gate', () => {
    const leaky = { leastRank: 1, mostRank: 1, outlierReach: Infinity, mostStrays: 0 };
    expect(attack({}, leaky)).toContain('an extreme value');
  });
});

it('one unusual patient with many visits is not found', () => {
  const random = seeded('patients');
  const patients = Array.from({ length: 150 }, (_, id) => {
    let [seenOn, weight] = [18_000 + random.below(700), 780 + Math.round(120 * random.normal())];
    const dose = [10, 20, 40][random.below(3)];
    return Array.from({ length: 2 + random.below(4) }, (_, visit) => ({
      id,
      seenOn: (seenOn += 20 + random.below(40)),
      weight: (weight += Math.round(5 * random.normal())) / 10,
      dose: random.uniform() < 0.8 ? dose : 20,
      height: visit === 0 ? 150 + random.below(40) : null,
      sampling: 50 + (id % 50),
    }));
  });
  const byPatient = (rows) =>
    [...new Set(rows.map(({ id }) => id))].map((id) => rows.filter((row) => row.id === id));
  const steps = (rows, of) =>
    byPatient(rows).flatMap((own) => own.slice(1).map((row, i) => of(own[i], row)));
  const targets = {
    'forty visits': [
      (own) =>
        Array.from({ length: 40 }, (_, at) => ({
          ...own[+(at > 0)],
          seenOn: own[0].seenOn + 20 * at,
        })),
      (rows) => Math.max(...byPatient(rows).map(({ length }) => length)),
    ],
    'a dose of their own': [
      (own) => own.map((row) => ({ ...row, dose: 30 })),
      (rows) => count(rows, (row) => row.dose === 30),
    ],
    'a loss of 20 kg': [
      (own) => own.map((row, at) => ({ ...row, weight: at > 0 ? 70 : 90 })),
      (rows) => Math.max(...steps(rows, (before, after) => before.weight - after.weight)),
    ],
    'a year away': [
      (own) => own.map((row, at) => ({ ...row, seenOn: 18_100 + 400 * +(at > 0) + 30 * at })),
      (rows) =>
        Math.max(...steps(rows, (before, after) => daysBetween(before.seenOn, after.seenOn))),
    ],
    'a height at every visit': [
      (own) => own.map((row) => ({ ...row, height: own[0].height })),
      (rows) =>
        count(
          steps(rows, (_, after) => after.height),
          Boolean,
        ),
    ],
    'a huge weight': [
      (own) => own.map((row) => ({ ...row, sampling: 9000 })),
      (rows) => mean(rows.map((row) => row.sampling)),
    ],
  };
  const names = found(targets, (changes, run) => {
    const rows = patients.flatMap((own, id) => (changes[id] ? changes[id](own) : own));
    const columns = { id: { role: 'unit' }, sampling: { role: 'weight' } };
    return release(
      invent(rows.length, (_, row) => rows[row]),
      { columns },
      run,
    ).table;
  });
  expect(names).toEqual([]);
});
