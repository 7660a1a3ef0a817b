import { describe, expect, test } from 'vitest';
import { identifierOf } from '../../core/recipe/identifier.ts';
import { cellAt } from '../../core/table/cells.ts';
import {
  amounts,
  between,
  columnOf,
  digits,
  oneOf,
  proposalFor,
  roleOf,
  ROWS,
  sentence,
  word,
  words,
} from './columns.ts';

const UNNAMED = 'Column C';
const scattered = between(100_000, 9_999_999);
const repeating = (_, row) => 7001 + 13 * Math.floor(row / 6);
const named = (names, cell) => names.split(', ').map((name) => [name, cell]);

describe('dropped by name, where the values bear it out', () => {
  test.each([
    ...named('ID, patient_id, PatientID, patient.id, customerid, encounter_id, SEQN', scattered),
    ...named('Patientennummer, id du patient, N° dossier, numero de paciente, Case #', scattered),
    ...named('hh_id, ori_hid, USUBJID, patient_nbr, Haushalts-ID, study_id', repeating),
    ...named('Subject, household, individual', (_, row) => 1 + Math.floor(row / 10)),
    ...named('Phone, mobile_number, Telefonnummer, teléfono, NHS number, BSN, Kontonummer', (r) =>
      Number(`7${digits(r, 7)}`),
    ),
    ...named(
      'Name, first_name, lastName, Nachname, Prénom, apellidos, cognome, Sukunimi',
      words(80),
    ),
    ...named("Mother's name, nom du patient, achternaam, username, Nazwisko", words(80)),
    ...named('Attending physician, Entered by', (r) => `${words(6)(r)} ${words(6)(r)}`),
    ...named('Address, postal address, Straße, dirección, indirizzo', words(300)),
    ...named('Comments, clinic notes, Bemerkungen, observaciones', words(400)),
  ])('%s', (name, cell) => expect(roleOf(name, cell)).toMatch(/drop|unit/));
});

describe('dropped by their values alone', () => {
  test.each([
    ['row numbers', (_, row) => row + 1, /numbers the rows/],
    ['a shuffled half of the row numbers', (_, row) => ((row * 7) % ROWS) * 2, /numbers the rows/],
    ['repeating serials', (_, row) => `P-${10_000 + (row % 200)}`, /serial/],
    ['hashes', (r) => `af${digits(r, 30)}`, /serial/],
    ['e-mail addresses', (r) => `u${r.below(4)}@example.org`, /e-mail/],
    ['phone numbers', (r) => `+44 20 ${digits(r, 4)} ${digits(r, 4)}`, /phone/],
    ['local phone numbers', (r) => `0${digits(r, 3)}-${digits(r, 6)}`, /phone/],
    ['national numbers', (r) => `9${digits(r, 2)}-${digits(r, 2)}-${digits(r, 4)}`, /national/],
    ['account numbers', (r) => `XX00${digits(r, 18)}`, /account/],
    ['card numbers', (r) => Number(`4${digits(r, 14 + r.below(2))}`), /card/],
    ['street addresses', (r) => `${r.below(9)} ${words(9)(r)} Road`, /addresses/],
    ['web addresses', (r) => `https://example.org/${r.below(90)}`, /web/],
    ['IPv4 addresses', (r) => `192.0.2.${r.below(8)}`, /network/],
    ['IPv6 addresses', (r) => `2001:db8::${digits(r, 1)}`, /network/],
    ['given names', oneOf('Anna', 'José', 'Pierre', 'Jürgen', 'Aino', 'Wei'), /names of people/],
    ['titled names', (r) => `${words(40)(r)}, Mrs. ${words(3)(r)}`, /names of people/],
    ['prose', sentence, /free text/],
    ['a text for each row', (_, row) => word(row), /of its own/],
  ])('%s', (_, cell, reason) => {
    const column = columnOf(UNNAMED, cell);
    const { recipe, reasons } = proposalFor(column);
    expect(recipe.columns[0].role).toBe('drop');
    expect(reasons[0]).toMatch(reason);
    expect(reasons[0]).not.toContain(String(cellAt(column, 0)));
    expect(identifierOf(column)?.reason).toBe(reasons[0]);
  });
});

describe('no identifiers', () => {
  test.each([
    ...named(
      'HHIncomeMid, Humidity, amount paid, lipid, account balance, card limit',
      amounts(9e5),
    ),
    ...named('mobile subscriptions, household, Column C', amounts(9e5)),
    ...named('number of children, num_patients, phone use (hours), family', between(0, 6)),
    ...named('PID, race_id, admission_type_id, key', between(0, 8)),
    ...named('resp, mother, number of staff, num_persons', between(12, 60)),
    ...named('drug name, country_name, Diagnosis, diagnosis text, nom du médicament', words(500)),
    ...named('school_id, hospital id', between(1, 90)),
    ...named('telephone, has_email, address, ID card', oneOf('yes', 'no')),
    ...named('Subject, name, contact, note', oneOf('Maths', 'Art', 'Latin', 'Music')),
    ...named('income, Column C', (_, row) => 9000 + row * 11 + (row % 5)),
    ...named('rank, day', (_, row) => row + 1),
    ['Column C', (_, row) => 18 + Math.floor(row / 9)],
    ['Column C', (_, row) => 10 + 3 * row],
    ['Column C', (r) => 1_700_000_000 + r.below(3e7)],
    ['Column C', (r) => `${oneOf('C', 'E', 'I', 'J')(r)}${digits(r, 2)}.${r.below(2)}`],
    ['Column C', oneOf('10000-14999', '15000-19999', '20000-24999')],
    ['snomed', (r) => `${100_000_000 + r.below(300) * 1009}`],
    ['Relationship to patient', (r) => `${words(4)(r)} ${words(3)(r)}`],
    ['email provider', words(12)],
    ['Column C', oneOf('St Mary', 'San José', 'St Thomas', 'George Clinic', 'Central')],
    ['version', (r) => `1.2.${r.below(9)}.0`],
  ])('%s, case %#', (name, cell) => expect(identifierOf(columnOf(name, cell))).toBeNull());

  test('consecutive years', () => expect(roleOf(UNNAMED, (_, i) => 1950 + i, 60)).toBe('number'));
});

test('a number with a few entered twice is still an id', () => {
  expect(roleOf('Lab No', (_, row) => 20_000 + 97 * (row % (ROWS - 5)))).toBe('drop');
});

describe('staff and other third parties', () => {
  const scripts = [
    words(9),
    (r) => `${words(9)(r)} ${words(2)(r)}`,
    oneOf(...'甲乙 丙丁 戊己 庚辛 壬癸 子丑'.split(' ')),
  ];
  test.each(['Consultant', 'Caseworker', 'Referred by', 'Behandelaar'])(
    '%s is dropped, in any script',
    (name) => {
      expect(scripts.map((cell) => roleOf(name, cell))).toEqual(['drop', 'drop', 'drop']);
    },
  );

  test('a kind of staff is a category', () => {
    expect(
      roleOf('Referred by', oneOf('GP', 'Self', 'Hospital', 'School', 'Family', 'Other')),
    ).toBe('category');
  });
});

describe('record numbers under any name', () => {
  test.each([
    ['drawn at random', between(1_000_000, 9_999_999)],
    ['issued in order, with gaps', (r, row) => 4_100_000 + 37 * row + r.below(37)],
    ['from two blocks', (r) => [20_000_000, 71_000_000][r.below(2)] + r.below(900_000)],
  ])('%s', (_, cell) => expect(roleOf('Zq', cell)).toBe('drop'));

  test.each([4e4, 3e5, 2e7])('amounts around %d are none', (median) => {
    expect(roleOf('Zq', amounts(median))).toBe('number');
  });
});

test('a question says what a mute name holds', () => {
  const asked = (description, cell) =>
    proposalFor({ ...columnOf('Q7', cell), description }).recipe.columns[0];
  expect(asked('What is your employee number?', (_, row) => 100 + 13 * row).role).toBe('drop');
  expect(asked('What is your ZIP code?', between(10_000, 10_400)).role).toBe('category');
  expect(asked('How many cars do you own?', between(1, 3)).role).toBe('number');
});

test('handles are dropped under any name', () => {
  expect(roleOf(UNNAMED, (random) => `@${words(300)(random)}`)).toBe('drop');
});

test('a dozen subjects with unequal numbers of rows are still ids', () => {
  expect(roleOf('Subject', (_, row) => 1 + ((row % 13) % 12))).toBe('unit');
});
