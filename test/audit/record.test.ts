import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { examineRecord, parseRecord, recordText } from '../../core/audit/record.ts';
import { sealed } from '../../core/audit/seal.ts';
import { shareableReview } from '../../core/audit/stored-review.ts';
import { APP_VERSION } from '../../core/audit/version.ts';
import { FROZEN_TEXT, frozenRecord } from './frozen.ts';

test('a version-1 record opens whole, and is still intact when written again', () => {
  const record = parseRecord(FROZEN_TEXT);
  expect(JSON.parse(recordText(record))).toEqual(frozenRecord());
  expect(examineRecord(recordText(record)).state).toBe('intact');
});

test('other line ends and a byte order mark are no edit', () => {
  expect(examineRecord(`\uFEFF${FROZEN_TEXT.replaceAll('\n', '\r\n')}`).state).toBe('intact');
});

test.each(Object.keys(frozenRecord()))('a record without its %s is refused', (field) => {
  const text = JSON.stringify({ ...frozenRecord(), [field]: undefined });
  expect(() => parseRecord(text)).toThrow(/changed after|not an audit record/);
});

test.each([
  ['the signer', (record) => (record.signOff.name = 'Someone else')],
  ['a figure', (record) => (record.review.checks[0].figures[0].value += 1e-9)],
  ['the version', (record) => (record.version = 2)],
  ['an unknown field', (record) => (record.review.approved = true)],
])('an edit of %s shows', (_, edit) => {
  const record = frozenRecord();
  edit(record);
  expect(() => parseRecord(JSON.stringify(record))).toThrow(/changed after it was written/);
});

test.each(['', 'null', '[]', 'a,b\n1,2', FROZEN_TEXT.slice(0, 500)])(
  'text %# is no record',
  (text) => {
    expect(() => parseRecord(text)).toThrow(/not an audit record/);
  },
);

test('a newer record is refused by its version', () => {
  const text = JSON.stringify(sealed({ format: frozenRecord().format, version: 4 }));
  expect(() => parseRecord(text)).toThrow(/format version 4.*Update/);
});

test('a shareable review loses the rows at risk, and keeps an undefined figure', () => {
  const { review } = frozenRecord();
  review.checks[0].figures[0].value = NaN;
  const checks = review.checks.map((check) => ({ ...check, confidential: { rows: [7] } }));
  const shared = shareableReview({ ...review, checks });
  expect(JSON.stringify(shared)).not.toContain('confidential');
  expect(shared.checks[0].figures[0].value).toBeNaN();
});

test('records name the version that the package has', () => {
  const { version } = JSON.parse(
    readFileSync(new URL('../../package.json', import.meta.url), 'utf8'),
  );
  expect(APP_VERSION).toBe(version);
});
