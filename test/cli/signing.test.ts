import { createHash, createPublicKey, verify as isSound } from 'node:crypto';
import { existsSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { readHistory } from '../../core/audit/history.ts';
import { sealed, sealedText } from '../../core/audit/seal.ts';
import { parseSigningKey, signedAndSealed } from '../../core/audit/signature.ts';
import { verifyCertificate, verifyRecord } from '../../core/index.ts';
import { seeded } from '../support/random.ts';
import { scratchFiles } from '../support/scratch.ts';
import { OFFICE_KEY, pemOf } from '../support/signing-keys.ts';
import { csvOf, KEY, people } from '../workflow/people.ts';
import { command } from './command.ts';

const file = scratchFiles();
const text = (name) => readFileSync(file(name), 'utf8');
const source = file('people.csv', csvOf(people()));

// The public half of the office's key, as RFC 8032 gives it.
const PUBLIC = Buffer.from(
  '302a300506032b6570032100d75a980182b10ab7d54bfed3c964073a0ee172f3daa62325af021a68f707511a',
  'hex',
);
const FINGERPRINT = createHash('sha256').update(PUBLIC).digest('hex').slice(0, 32);

beforeAll(async () => {
  const { code, err } = await command(
    ...['anonymize', source, '-o', file('release.csv'), '--key-file', file('key', KEY)],
    ...['--record', file('record.json'), '--history', file('history')],
    ...['--report', file('report.html'), '--codebook', file('codebook.html')],
    ...['--certificate', file('certificate.json'), '--sign-with', file('office.pem', OFFICE_KEY)],
    ...['--signer', 'Data office'],
  );
  expect(code, err).toBe(0);
});

async function signature(evidence, ...flags) {
  const result = await command(
    'verify',
    evidence,
    '--release',
    file('release.csv'),
    '--json',
    ...flags,
  );
  const { status = 'no', signer = 'step' } =
    result.json().steps.find(({ id }) => id === 'signature') ?? {};
  return `${result.code} ${status} ${signer}`;
}

test('signing-key makes a key for its owner alone, and never replaces a file', async () => {
  const made = (await command('signing-key', file('new.pem'), '--json')).json();
  const before = text('new.pem');
  const der = createPublicKey(before).export({ type: 'spki', format: 'der' });
  expect(createHash('sha256').update(der).digest('hex').slice(0, 32)).toBe(
    made.fingerprint.replaceAll('-', ''),
  );
  if (process.platform !== 'win32') expect(statSync(file('new.pem')).mode & 0o077).toBe(0);
  expect((await command('signing-key', file('new.pem'), '--json')).json()).toEqual({
    ...made,
    isNew: false,
  });
  expect(text('new.pem')).toBe(before);
  expect((await command('signing-key', source)).code).toBe(2);
  expect(text('people.csv')).toBe(csvOf(people()));
});

test('the certificate is checked without this program, and holds no secret', () => {
  const { signature, digest, ...content } = JSON.parse(text('certificate.json'));
  const sorted = (_, value) =>
    value?.constructor === Object ? Object.fromEntries(Object.entries(value).sort()) : value;
  const key = { key: PUBLIC, format: 'der', type: 'spki' };
  expect(
    isSound(
      null,
      Buffer.from(JSON.stringify(content, sorted)),
      key,
      Buffer.from(signature.value, 'hex'),
    ),
  ).toBe(true);
  expect(content.files.map(({ name, sha256 }) => [name, sha256])).toEqual(
    ['release.csv', 'report.html', 'codebook.html'].map((name) => [
      name,
      createHash('sha256')
        .update(readFileSync(file(name)))
        .digest('hex'),
    ]),
  );
  const record = JSON.parse(text('record.json'));
  expect(content.recordDigest).toBe(record.digest);
  for (const secret of [KEY, record.source.sha256, 'people.csv'])
    expect(JSON.stringify([content, digest])).not.toContain(secret);
});

test.each(['record.json', 'certificate.json'])(
  '%s tells known, unknown, unsigned and changed apart',
  async (name) => {
    const stored = JSON.parse(text(name));
    const renamed = { ...stored, signOff: { ...stored.signOff, name: 'Another office' } };
    const as = (content) => file('forged.json', sealedText(content));
    const known = ['--signed-by', FINGERPRINT.toUpperCase()];
    expect(await signature(file(name))).toBe('0 pass unknown');
    expect(await signature(file(name), ...known)).toBe('0 pass known');
    expect(await signature(as(sealed(renamed)))).toBe('1 fail changed');
    const stripped = as(sealed({ ...renamed, signature: undefined }));
    expect(await signature(stripped)).toBe('0 no step');
    const told = await command('verify', stripped, '--release', file('release.csv'));
    expect(told.out).toContain('is not signed');
    expect(await signature(stripped, ...known)).toBe('1 fail unsigned');
    const signedAnew = as(signedAndSealed(renamed, parseSigningKey(pemOf('07'.repeat(32)))));
    expect(await signature(signedAnew, ...known)).toBe('1 fail unknown');
  },
);

test('the history holds the signed record, and stays whole', async () => {
  const { entries, problems } = await readHistory(file('history'));
  expect([problems, entries[0].record.signature.publicKey]).toEqual([[], PUBLIC.toString('hex')]);
});

const byCertificate = () => verifyCertificate(file('certificate.json'));
const byRecord = () => verifyRecord(text('record.json'), { releasePath: file('release.csv') });

test.each([
  ['release.csv', 20, byCertificate],
  ['report.html', 20, byCertificate],
  ['codebook.html', 20, byCertificate],
  ['certificate.json', Infinity, byCertificate],
  ['record.json', 150, byRecord],
])('a changed byte in %s is caught', async (name, tries, check) => {
  const bytes = readFileSync(file(name));
  const places = seeded(name).permutation(bytes.length).slice(0, tries);
  const missed = [];
  for (const at of places) {
    const changed = Buffer.from(bytes);
    // A tab for a space leaves the JSON as it was.
    changed[at] = bytes[at] === 0x20 ? 0x09 : bytes[at] ^ 1;
    writeFileSync(file(name), changed);
    if ((await check()).ok) missed.push(at);
  }
  writeFileSync(file(name), bytes);
  expect([missed, (await check()).ok]).toEqual([[], true]);
});

test('a missing file fails, and a renamed release can be named', async () => {
  renameSync(file('release.csv'), file('renamed.csv'));
  const missing = await command('verify', file('certificate.json'));
  const named = await command('verify', file('certificate.json'), '--release', file('renamed.csv'));
  renameSync(file('renamed.csv'), file('release.csv'));
  expect([missing.code, named.code]).toEqual([1, 0]);
  expect(missing.out).toContain('“release.csv” is missing');
});

test.each([
  [['verify', file('record.json')], /--release/],
  [['verify', file('certificate.json'), '--original', source], /Only the record/],
  [['verify', file('certificate.json'), '--signed-by', 'abcd'], /32 hex digits/],
  [['--sign-with', file('office.pem')], /nothing to sign/],
  [['--sign-with', file('key'), '--record', file('none.json')], /not a signing key/],
  [['--sign-with', file('office.pem'), '--record', file('office.pem')], /would overwrite/],
  [['--codebook', file('codebook.pdf')], /\.html or \.xlsx/],
])('%j is refused', async (args, message) => {
  const start = args[0] === 'verify' ? [] : ['anonymize', source, '-o', file('none.csv')];
  const { code, err } = await command(...start, ...args);
  expect([code, existsSync(file('none.csv'))]).toEqual([2, false]);
  expect(err).toMatch(message);
});
