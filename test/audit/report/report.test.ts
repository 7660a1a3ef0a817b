import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { describe, expect, test } from 'vitest';
import {
  exportRun,
  parseRecord,
  proposeRecipe,
  readSource,
  reportHtml,
  runRecipe,
} from '../../../core/index.ts';
import { scratchFiles } from '../../support/scratch.ts';
import { csvOf, KEY, people, SIGN_OFF } from '../../workflow/people.ts';
import { FROZEN_TEXT } from '../frozen.ts';

const file = scratchFiles();
const record = parseRecord(FROZEN_TEXT);
const HOSTILE = '<img src=x onerror=alert(1)>';

const textOf = (html) =>
  html
    .replace(/<style>.*<\/style>/s, '')
    .replace(/<[^>]*>/g, ' ')
    .replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code))
    .replace(/\s+/g, ' ');

test('the verdict comes first, and every finding, threshold and piece of advice follows', () => {
  const html = reportHtml(record);
  const text = textOf(html);
  const { headline, checks, advice } = record.review;
  expect(textOf(html.split('<h2>')[0])).toContain(headline);
  const expected = [
    ...checks.flatMap((check) => [
      check.title,
      check.summary,
      ...check.figures.map((f) => f.label),
    ]),
    ...record.thresholds.map((threshold) => threshold.reason),
    ...[...advice.trust, ...advice.distrust],
    ...[record.release.sha256, record.digest, record.signOff.name, record.signOff.purpose],
  ];
  expect(expected.filter((part) => !text.includes(part))).toEqual([]);
  expect(html.match(/<svg role="img"/g)).toHaveLength(checks.flatMap((c) => c.charts).length);
});

test('the page loads and runs nothing, and its policy admits its own style alone', () => {
  const html = reportHtml(record);
  expect(html).not.toMatch(
    /<(script|link|img|iframe|object)|\s(style|src|on\w+)=|url\(|href="[^#]/,
  );
  const hash = createHash('sha256')
    .update(html.match(/<style>(.*)<\/style>/s)![1])
    .digest('base64');
  expect(html).toContain(`default-src 'none'; style-src 'sha256-${hash}'`);
});

test('an overruled stop says so beside the verdict', () => {
  const signOff = { ...SIGN_OFF, acceptedRisk: 'It stays in the safe room' };
  const html = reportHtml({ ...record, signOff, review: { ...record.review, verdict: 'stop' } });
  expect(textOf(html.split('<dl>')[0])).toMatch(/Stop.*against this verdict.*in the safe room/);
});

describe.each(['realistic', 'moments', 'paper'])('a report in %s mode', (mode) => {
  async function reportOnPlantedTable() {
    const rows = people();
    rows[0][2] = HOSTILE;
    rows[1] = ['planted@example.org', 44, 171.3, 70.2, 87654321, 'Rarelandia'];
    rows[2][4] = -424242;
    const source = await readSource(file('ward-seven.csv', csvOf(rows)));
    const { recipe } = proposeRecipe(source.table, source.reading);
    Object.assign(recipe.columns[4], { max: 99887766, missingCodes: [-424242] });
    const run = runRecipe(source, { ...recipe, mode }, { key: KEY });
    const paths = { releasePath: file('for-the-lab.csv'), reportPath: file('report.html') };
    await exportRun(run, {
      ...paths,
      signOff: { name: HOSTILE, purpose: HOSTILE, acceptedRisk: HOSTILE },
    });
    return { source, rows, html: readFileSync(paths.reportPath, 'utf8') };
  }

  test('gives away nothing of the source, and shows a hostile header as text', async () => {
    const { source, rows, html } = await reportOnPlantedTable();
    const names = [KEY, source.sha256, dirname(source.path), 'ward-seven', 'for-the-lab'];
    expect([...names, 'example.org', 'Rarelandia'].filter((part) => html.includes(part))).toEqual(
      [],
    );

    const text = textOf(html);
    // A digest's digits can spell any number by chance.
    const numbers = text
      .replace(/[0-9a-f]{64}/g, '')
      .match(/\d[\d,]*(\.\d+)?(e\+\d+)?/g)!
      .map((n) => Number(n.replaceAll(',', '')));
    const planted = [87654321, 99887766, 424242];
    expect(numbers.filter((n) => planted.some((value) => Math.abs(n / value - 1) < 0.02))).toEqual(
      [],
    );
    const incomes = rows.slice(1).map((row) => Number(row[4]));
    expect(incomes.filter((income) => income % 100 !== 0 && numbers.includes(income))).toEqual([]);

    expect(html).not.toContain('<img');
    expect(text).toContain(`Age, ${HOSTILE}, Weight`);
  });
});
