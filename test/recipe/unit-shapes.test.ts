import { describe, expect, test } from 'vitest';
import { proposeRecipe } from '../../core/recipe/propose.ts';
import { findUnits } from '../../core/recipe/units/find-units.ts';
import { unitsBy } from '../../core/recipe/units/grouping.ts';
import { withSettledUnits } from '../../core/recipe/units/settle-units.ts';
import { numberColumn, tableOf, textColumn } from '../../core/table/build.ts';
import { takeRows } from '../../core/table/take.ts';
import { invent, recipeFor } from '../anonymize/tables.ts';
import { seeded } from '../support/random.ts';
import { amounts, oneOf, word } from './columns.ts';

const sex = oneOf('F', 'M');
const times = (length, of) => Array.from({ length }, (_, at) => of(at));

/** A table of `count` units, with the unit that each row truly belongs to. */
function study(count, rowsOf) {
  const random = seeded('study');
  const units = times(count, (unit) => rowsOf(random, unit));
  const rows = units.flat();
  const owners = units.flatMap((own, unit) => own.map(() => unit));
  return { table: invent(rows.length, (_, row) => rows[row]), owners };
}

function shuffled({ table, owners }) {
  const order = seeded('order').permutation(table.rowCount);
  return { table: takeRows(table, order), owners: Array.from(order, (row) => owners[row]) };
}

/** The proposal's roles, once its units are shown to be the true ones. */
function rolesOf({ table, owners }) {
  const { recipe } = proposeRecipe(table);
  const found = unitsBy(table, recipe.units?.by ?? []) ?? [];
  const pairs = new Set(owners.map((owner, row) => `${owner} ${found[row]}`));
  expect([new Set(found).size, pairs.size]).toEqual(times(2, () => new Set(owners).size));
  return Object.fromEntries(recipe.columns.map(({ name, role }) => [name, role]));
}

function members(random, own) {
  const spending = amounts(30_000)(random);
  return times(1 + random.below(6), (at) => ({
    ...own,
    line: at + 1,
    sex: sex(random),
    age: random.below(80),
    spending,
  }));
}

function visitsOf(random, own, first = {}) {
  let seenOn = 18_000 + random.below(600);
  const blanks = Object.fromEntries(Object.keys(first).map((name) => [name, null]));
  return times(1 + random.below(6), (at) => ({
    ...(at === 0 ? first : blanks),
    ...own,
    seenOn: (seenOn += 10 + random.below(90)),
    pressure: Math.round(130 + 15 * random.normal()),
  }));
}

describe('an id of several columns', () => {
  const survey = (outer, inner) =>
    study(600, (random, home) =>
      members(random, { [outer]: 1 + Math.floor(home / 15), [inner]: 1 + (home % 15) }),
    );

  test.each([
    ['cluster', 'household'],
    ['village', 'hh_no'],
    ['a1', 'a2'],
  ])('%s and %s', (outer, inner) => {
    expect(rolesOf(survey(outer, inner))[inner]).toBe('unit');
  });

  test('in any order of the rows', () => {
    expect(rolesOf(shuffled(survey('cluster', 'household'))).household).toBe('unit');
  });

  test('district, village and household', () => {
    const nested = study(600, (random, home) =>
      members(random, {
        district: 1 + Math.floor(home / 100),
        village: 1 + (Math.floor(home / 10) % 10),
        household: 1 + (home % 10),
      }),
    );
    expect(rolesOf(nested).household).toBe('unit');
  });

  test('patients whom each clinic numbers from 1', () => {
    const trial = study(400, (random, at) =>
      visitsOf(random, { clinic: word(at % 4), 'patient id': 1 + (at >> 2), sex: sex(random) }),
    );
    expect(rolesOf(trial)['patient id']).toBe('unit');
  });

  test('a patient who moves between wards is not cut in two', () => {
    const stays = study(300, (random, at) =>
      times(3, (stay) =>
        visitsOf(random, {
          'patient id': at + 1,
          ward: word((at + stay) % 5),
          bed: random.below(40),
        }),
      ).flat(),
    );
    expect(rolesOf(stays)['patient id']).toBe('unit');
  });

  test('is all the columns with the role', () => {
    const { table } = survey('a1', 'a2');
    const recipe = recipeFor(table, { columns: { a1: { role: 'unit' }, a2: { role: 'unit' } } });
    expect(withSettledUnits(table, recipe).units).toEqual({ by: ['a1', 'a2'] });
  });
});

describe('an id on the first row alone', () => {
  test('stands for the rows below it', () => {
    const clients = study(300, (random, at) =>
      visitsOf(random, {}, { client_id: `C${1000 + at}`, sex: sex(random) }),
    );
    expect(rolesOf(clients).client_id).toBe('unit');
  });

  test('also where it is numbered within a cluster', () => {
    const table = tableOf([
      textColumn('village', ['a', null, null, 'b', null]),
      numberColumn('home', [1, null, 2, 1, null]),
    ]);
    expect([...unitsBy(table, ['village', 'home'])]).toEqual([0, 0, 1, 2, 2]);
  });

  test('is not an id that some people lack', () => {
    const { table } = study(600, (random, at) => [
      {
        'NHS number': at % 3 === 1 ? null : `N${9000 + at}`,
        sex: sex(random),
        age: random.below(80),
      },
    ]);
    expect(findUnits(table)).toBeNull();
  });

  test('a blank among ids that repeat belongs to nobody', () => {
    const table = tableOf([numberColumn('id', [1, 1, null, 2, 2, null])]);
    expect([...unitsBy(table, ['id'])]).toEqual([0, 0, 1, 2, 2, 3]);
  });
});

test('REDCap’s events and repeating forms, under an id with a name of its own', () => {
  const exported = study(200, (random, at) => {
    const row = (event, form, instance, own) => ({
      screening: `S-${at + 1}`,
      redcap_event_name: event,
      redcap_repeat_instrument: form,
      redcap_repeat_instance: instance,
      ...{ sex: null, dose: null, ...own },
    });
    const doses = times(random.below(5), (i) => row('baseline_arm_1', 'drugs', i + 1, { dose: i }));
    return [
      row('baseline_arm_1', null, null, { sex: sex(random) }),
      ...doses,
      row('end_arm_1', null, null, {}),
    ];
  });
  expect(rolesOf(shuffled(exported)).screening).toBe('unit');
});

test('runs of numbers that count up are units under any name', () => {
  expect(rolesOf(study(200, (_, at) => times(3, () => ({ x: at + 1 })))).x).toBe('unit');
});

test('a code with no telling name, whose rows lie apart, is asked about', () => {
  const homes = study(400, (random, at) => {
    const own = { x: `${at}-1`, y: amounts(500)(random), z: random.below(9) };
    return times(3, () => ({ ...own, sex: sex(random), v: random.normal() }));
  });
  expect(findUnits(shuffled(homes).table)).toEqual({ by: ['x'], isId: true, isSure: false });
});

describe('what is no id', () => {
  const copies = (amount) =>
    study(300, (random) => {
      const own = {
        age: 20 + random.below(60),
        pay: amounts(3e6)(random),
        region: word(random.below(4)),
      };
      const [assets, isImputed] = [amounts(90_000)(random), random.uniform() < 0.3];
      return times(5, (copy) => ({
        ...own,
        [amount]: isImputed ? amounts(90_000)(random) : assets,
        implicate: copy + 1,
      }));
    });

  test.each(['wealth', 'x7'])('%s, among imputed copies of a household', (amount) => {
    expect(rolesOf(copies(amount))[amount]).toBe('number');
    expect(rolesOf(shuffled(copies(amount)))[amount]).toBe('number');
  });

  test('years of schooling within a group, in a panel', () => {
    const panel = study(270, (random, at) => {
      const own = { nr: 13 + 23 * at + random.below(20), black: +(at % 90 > 70) };
      const educ = random.uniform() < 0.5 ? 12 : 6 + random.below(11);
      return times(8, (wave) => ({ ...own, year: 1980 + wave, educ, pay: amounts(9000)(random) }));
    });
    expect(rolesOf(panel)).toMatchObject({ nr: 'unit', educ: 'number' });
  });

  test('a first name, beside an id', () => {
    const patients = study(400, (random, at) => {
      const name = random.below(700);
      return visitsOf(random, { first_name: word(name), nr: 4000 + at, sex: 'FM'[name % 2] });
    });
    expect(rolesOf(patients)).toMatchObject({ first_name: 'drop', nr: 'unit' });
  });

  test('a first name that strangers share', () => {
    const { table } = study(900, (random) => {
      const name = random.below(200);
      return [{ first_name: word(name), sex: 'FM'[name % 2], age: random.below(80) }];
    });
    expect(findUnits(table)).toBeNull();
  });

  test.each(['wgt', 'x5'])('%s, which a whole cluster shares', (name) => {
    const { table } = study(60, (random, at) => {
      const own = {
        [name]: amounts(1e6)(random),
        x6: at + 1,
        x7: random.below(8),
        x8: random.below(3),
      };
      return times(25, () => ({ ...own, age: 15 + random.below(35) }));
    });
    expect(findUnits(table)).toBeNull();
  });

  test('the columns by which a table is sorted', () => {
    const { table } = study(2, (random, at) =>
      times(300, (row) => ({ sex: 'FM'[at], x1: 100 + 40 * at + (row >> 3), x2: random.normal() })),
    );
    expect(findUnits(table)).toBeNull();
  });
});
