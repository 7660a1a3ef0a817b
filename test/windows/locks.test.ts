import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { readHistory } from '../../core/audit/history.ts';
import { command } from '../cli/command.ts';
import { keyOf } from '../support/random.ts';
import { emptyFolder } from '../support/scratch.ts';
import { csvOf, people } from '../workflow/people.ts';
import { whileHeld } from './support/windows.ts';

const exporting = (at, key) => [
  ...['anonymize', at('people.csv'), '-o', at('release.xlsx'), '--key-file', at(key)],
  ...['--record', at('record.json'), '--report', at('report.html'), '--history', at('history')],
];
const AGAIN = exporting((name) => name, 'new-key.txt');

/** A folder with a finished export, which `AGAIN` replaces under another key. */
async function exportedOnce() {
  const folder = emptyFolder();
  const at = (name) => join(folder, name);
  writeFileSync(at('people.csv'), csvOf(people()));
  writeFileSync(at('old-key.txt'), keyOf('old'));
  writeFileSync(at('new-key.txt'), keyOf('new'));
  const { code, err } = await command(...exporting(at, 'old-key.txt'));
  expect(code, err).toBe(0);
  /** Every file, hidden ones too. */
  const contents = () =>
    Object.fromEntries(
      readdirSync(folder, { recursive: true })
        .filter((name) => statSync(at(name)).isFile())
        .map((name) => [name, readFileSync(at(name), 'latin1')]),
    );
  return { folder, at, contents };
}

// The release is replaced last, so its failure has the most to undo.
test.each(['release.xlsx', 'record.json', 'history/head.json'])(
  'while %s is held, an export says so and changes nothing',
  async (held) => {
    const { folder, contents } = await exportedOnce();
    const before = contents();
    const { code, out, err } = await whileHeld(held, folder, AGAIN);
    expect([code, out]).toEqual([2, '']);
    expect(err).toContain(`“${basename(held)}”: `);
    expect(err).toMatch(/another\s+program.*Close\s+it/s);
    expect(Object.keys(contents())).toEqual(Object.keys(before));
    expect(contents()).toEqual(before);
  },
);

test.each(['release.xlsx', 'record.json', 'people.csv'])(
  'a brief hold on %s is waited out',
  async (held) => {
    const { folder, at, contents } = await exportedOnce();
    const before = contents();
    const { code, err, refusals } = await whileHeld(held, folder, AGAIN, { briefly: true });
    expect(refusals).not.toBe('');
    expect(code, err).toBe(0);

    const { entries, problems } = await readHistory(at('history'));
    expect(problems).toEqual([]);
    expect(entries.map(({ record }) => record.key)).toEqual([keyOf('old'), keyOf('new')]);
    expect(JSON.parse(readFileSync(at('record.json'), 'utf8'))).toEqual(entries[1].record);
    const verified = await command('verify', at('record.json'), '--release', at('release.xlsx'));
    expect(verified.code, verified.out).toBe(0);
    const added = Object.keys(contents()).filter((name) => !(name in before));
    expect(added).toEqual([expect.stringMatching(/^history.000002-\w+\.json$/)]);
  },
);
