import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import {
  fitRecipe,
  parseRecipe,
  parseRecord,
  readSource,
  runRecipe,
  verifyRecord,
} from '../../core/index.ts';
import { replayMethod1 } from '../../core/method1/anonymize.ts';
import { rowsOf } from '../../core/table/cells.ts';
import { invent, person, recipeFor } from '../anonymize/tables.ts';
import { onAnotherEngine } from '../support/engine.ts';
import { keyOf } from '../support/random.ts';

/** Version 1.0.0 wrote these files, about invented people. They must never be written again. */
const pathOf = (name) => fileURLToPath(new URL(`records/${name}`, import.meta.url));
const RECORDS = readdirSync(pathOf('')).filter((name) => name.endsWith('.record.json'));

it('has a record of every mode and variant', () => {
  const recipes = RECORDS.map((name) => parseRecord(readFileSync(pathOf(name), 'utf8')).recipe);
  expect(new Set(recipes.map(({ mode, variant }) => mode + variant)).size).toBe(9);
});

describe.each(RECORDS)('%s', (name) => {
  const text = readFileSync(pathOf(name), 'utf8');
  const stored = JSON.parse(text);
  const files = {
    releasePath: pathOf(stored.release.name),
    originalPath: pathOf(stored.source.name),
  };

  it('opens whole', () => {
    expect(JSON.parse(JSON.stringify(parseRecord(text)))).toEqual(stored);
  });

  it('replays, and is told what today’s review finds', async () => {
    const { ok, steps, warning } = await verifyRecord(text, files);
    const [then, now] = steps[4].summary.match(/\b(pass|caution|stop)\b/g);
    const order = ['pass', 'caution', 'stop'];
    expect(warning !== undefined).toBe(order.indexOf(now) > order.indexOf(then));
    expect(steps.map(({ status }) => status).join(' ')).toBe('pass pass pass pass skipped');
    expect(steps[4].summary).toMatch(/Today’s review gives (pass|caution|stop)\. \w/);
    expect(ok).toBe(true);
  });

  it('replays on an engine whose last bits differ', async () => {
    const { steps } = await onAnotherEngine(() => verifyRecord(text, files));
    expect(steps[3].status).toBe('pass');
  });

  it('has a recipe that still runs', async () => {
    const saved = parseRecipe(JSON.stringify(stored.recipe));
    const source = await readSource(files.originalPath, saved.reading);
    for (const recipe of [saved, fitRecipe(saved, source.table).recipe]) {
      const { table } = runRecipe(source, recipe, { key: stored.key }).release;
      expect(table.columns).toHaveLength(stored.release.columnCount);
    }
  });
});

it.each([
  ['realistic', 'O', 25_000, 800, 'b3fb856667aa7ccc'],
  ['realistic', 'P', 51_000, 2000, 'efa234c3ec3a3ceb'],
  ['moments', 'J', 700, null, 'c5c3e56c4a940dda'],
])(
  'gives in %s mode with %s and %d rows what version 1.0.0 gave',
  (mode, variant, rowCount, groupSize, digest) => {
    const people = invent(rowCount, person);
    const recipe = recipeFor(people, {
      mode,
      variant,
      groupSize: groupSize ?? 'single',
      round: true,
    });
    const rows = rowsOf(replayMethod1(people, recipe, keyOf(1), groupSize).table);
    expect(createHash('sha256').update(JSON.stringify(rows)).digest('hex').slice(0, 16)).toBe(
      digest,
    );
  },
);
