import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { keyOf, seeded } from '../support/random.ts';
import { scratchFiles } from '../support/scratch.ts';
import { command } from './command.ts';

const file = scratchFiles();
const random = seeded('fees');
const feeOf = (hours, kind) => Math.min(hours, 40) * (kind === 'a' ? 3 : 2);

/** Five rows for each of 120 people. */
function source() {
  const rows = Array.from({ length: 600 }, (_, row) => {
    const [person, hours] = [Math.floor(row / 5), random.below(70)];
    const kind = person % 2 ? 'a' : 'b';
    return `P${100 + person},${kind},${hours},${feeOf(hours, kind)}`;
  });
  return file('fees.csv', ['person_id,kind,hours,fee', ...rows].join('\n'));
}

test('--formula holds in every row of every person, and its record replays', async () => {
  const [path, release, record, key] = [
    source(),
    file('r.csv'),
    file('r.json'),
    file('key', keyOf(1)),
  ];
  const formula = 'fee=MIN([hours],40)*IF([kind]="a",3,2)';
  const flags = [
    '--formula',
    formula,
    '--record',
    record,
    '--key-file',
    key,
    '--accept-risk',
    'test',
  ];
  const made = await command('anonymize', path, '-o', release, ...flags);
  expect(made.code, made.err).toBe(0);
  const rows = readFileSync(release, 'utf8')
    .trim()
    .split('\r\n')
    .slice(1)
    .map((line) => line.split(','));
  expect(rows.filter(([, kind, hours, fee]) => fee !== String(feeOf(+hours, kind)))).toEqual([]);
  const verified = await command('verify', record, '--original', path, '--release', release);
  expect(verified.code, verified.out + verified.err).toBe(0);
});

test.each([
  ['fee=[hours]*', /character 9.*missing at the end/],
  ['fee=[hour]', /Did you mean “hours”/],
  ['Fee=[hours]', /Did you mean “fee”/],
  ['fee=[fee]+1', /circle/],
  ['[hours]', /Give the column, = and its formula/],
])('--formula %s is refused', async (formula, cause) => {
  const { code, err } = await command(
    'anonymize',
    source(),
    '-o',
    file('r.csv'),
    '--formula',
    formula,
  );
  expect([code, err]).toEqual([2, expect.stringMatching(cause)]);
});
