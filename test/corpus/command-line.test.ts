import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { read, utils } from 'xlsx';
import { command } from '../cli/command.ts';
import { statusOf } from '../review/tables.ts';
import { scratchFiles } from '../support/scratch.ts';
import { KEY } from '../workflow/people.ts';

const TABLES = fileURLToPath(new URL('../../../shared/data/tables/', import.meta.url));
const file = scratchFiles();
const keyed = ['--key-file', file('key.txt', KEY)];

test.each(['O', 'P', 'J'])('the census total is still a sum after variant %s', async (variant) => {
  const release = file(`census-${variant}.xlsx`);
  const { code } = await command(
    'anonymize',
    `${TABLES}casc_census.csv`,
    '-o',
    release,
    '--variant',
    variant,
    ...keyed,
  );
  expect(code).toBe(0);
  const [sheet] = Object.values(read(readFileSync(release)).Sheets);
  const rows = utils.sheet_to_json<Record<string, number>>(sheet);
  expect(rows).toHaveLength(1080);
  expect(rows.filter((row) => row.PTOTVAL !== row.PEARNVAL + row.POTHVAL)).toEqual([]);
});

/** Gives the review in the record. */
async function releaseAndVerify(name) {
  const [source, release, record] = [TABLES + name, file('release.csv'), file('record.json')];
  const made = await command(
    'anonymize',
    source,
    '-o',
    release,
    '--record',
    record,
    '--accept-risk',
    'A test',
    ...keyed,
  );
  expect(made.code, made.err).toBe(0);
  const verified = await command('verify', record, '--release', release, '--original', source);
  expect(verified.code, verified.out).toBe(0);
  return JSON.parse(readFileSync(record, 'utf8')).review;
}

const WIDEST = 'parkinson_speech_very_wide.csv';

test.each(readdirSync(TABLES).filter((name) => name !== WIDEST))(
  'the release of %s verifies against its source',
  releaseAndVerify,
);

test('a table with more columns than rows is stopped, and verifies if the risk is accepted', async () => {
  expect(statusOf(await releaseAndVerify(WIDEST), 'structure')).toBe('stop');
}, 480_000);
