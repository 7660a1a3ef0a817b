import { statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { threadId } from 'node:worker_threads';
import { describe, expect, it } from 'vitest';
import { anonymize } from '../../core/anonymize/anonymize.ts';
import { CancelledError, InputError, WorkerLostError } from '../../core/base/errors.ts';
import { writeRelease } from '../../core/formats/write-release.ts';
import { readSource, withThreads } from '../../core/index.ts';
import { reviewRelease } from '../../core/review/review.ts';
import { tableDigest } from '../../core/table/digest.ts';
import { inSharedMemory, sharedArray } from '../../core/threads/shared-memory.ts';
import { runParts, usingThreads } from '../../core/threads/threads.ts';
import { invent, person, recipeFor } from '../anonymize/tables.ts';
import { visits } from '../anonymize/unit-tables.ts';
import { keyOf } from '../support/random.ts';
import { emptyFolder } from '../support/scratch.ts';
import { meeting } from './meeting.ts';

const pathOf = (name) => fileURLToPath(new URL(name, import.meta.url));
const SCRIPTS = { supervisor: pathOf('supervisor.js'), worker: pathOf('worker.js') };

function meet(parts, { fate, progress, arrived = sharedArray(Int32Array, 3) } = {}) {
  const input = { arrived, parts, caller: threadId, fate };
  return runParts(meeting, input, { parts, cells: Infinity }, progress);
}

describe('a task', () => {
  it('runs on several threads at once, and returns synchronously and in order', async () => {
    const outputs = await usingThreads(3, SCRIPTS, () => meet(3));
    expect(outputs.map(({ part }) => part)).toEqual([0, 1, 2]);
    expect(new Set(outputs.map((output) => output.threadId)).size).toBe(3);
  });

  it.each([
    ['exits', WorkerLostError, /A worker thread ended.*memory.*try again/],
    ['refuses', InputError, /Mend the table/],
    ['fails', RangeError, /A fault/],
  ])('tells the caller when a worker %s', async (fate, kind, message) => {
    const error = await usingThreads(2, SCRIPTS, () => meet(2, { fate })).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(kind);
    expect(error.message).toMatch(message);
  });

  it('is cancelled while a worker is busy, and the worker then takes the next', async () => {
    const arrived = sharedArray(Int32Array, 3);
    const progress = (fraction) => {
      if (fraction >= 0.75) throw new CancelledError();
    };
    await usingThreads(2, SCRIPTS, () => {
      expect(() => meet(2, { fate: 'goes on for ever', progress, arrived })).toThrow(
        CancelledError,
      );
      expect(meet(2)).toHaveLength(2);
      expect(arrived[2]).toBe(1);
    });
  });

  it('is done by the caller where no worker starts', async () => {
    const doubling = { name: 'doubling', prepare: () => (part) => 2 * part };
    const scripts = { ...SCRIPTS, worker: pathOf('missing.js') };
    const run = () => runParts(doubling, null, { parts: 3, cells: Infinity });
    expect(await usingThreads(3, scripts, run)).toEqual([0, 2, 4]);
  });
});

it('shares long arrays, cuts short ones from their buffer, and keeps one object one', () => {
  const long = Float64Array.from({ length: 9000 }, (_, i) => i);
  const data = { a: long, b: new Map([[1, [long, long.subarray(5, 7)]]]) };
  const shared = inSharedMemory(data);
  expect(shared).toEqual(data);
  expect(shared.a.buffer).toBeInstanceOf(SharedArrayBuffer);
  expect(shared.b.get(1)[0]).toBe(shared.a);
  expect(shared.b.get(1)[1].buffer.byteLength).toBe(16);
});

it('writes and reads a long text file alike on any number of threads', async () => {
  const table = invent(200_000, (random, row) => ({
    ...person(random),
    note: row % 50 ? `visit ${row % 997} of the ward` : 'two\nlines, "quoted"',
  }));
  const path = join(emptyFolder(), 'long.csv');
  const like = { info: { format: 'xlsx', reading: {} }, sourcePath: 'source.xlsx' };
  const roundTrip = async () => {
    const { sha256 } = await writeRelease(path, table, like);
    const read = await readSource(path);
    expect(statSync(path).size).toBeGreaterThan(2 ** 24);
    expect(read.table.rowCount).toBe(table.rowCount);
    return [sha256, tableDigest(read.table, () => {}), read.rowNumbers.at(-1)];
  };
  expect(await usingThreads(3, SCRIPTS, () => (meet(3), roundTrip()))).toEqual(await roundTrip());
});

it.each([0, 1.5, 65])('refuses %d threads', async (threads) => {
  await expect(withThreads(threads, () => 1)).rejects.toThrow(/Choose from 1 to 64/);
});

it.each([
  ['one batch', () => invent(12_000, person), {}],
  [
    'several batches, with a group-by column',
    () => invent(101_000, person),
    { variant: 'P', columns: { sex: { role: 'group' } } },
  ],
  ['visits', () => visits(11_000), { columns: { 'patient id': { role: 'unit' } } }],
  ['moments mode', () => invent(12_000, person), { mode: 'moments', variant: 'J' }],
])('gives the same release and review on any number of threads: %s', async (_, made, settings) => {
  const source = made();
  const recipe = recipeFor(source, settings);
  const run = () => {
    const release = anonymize(source, recipe, keyOf(1));
    const review = reviewRelease({ source, recipe, release, key: keyOf(1) });
    return { digest: tableDigest(release.table, () => {}), review };
  };
  // The meeting makes sure that the workers are there to take their parts.
  expect(await usingThreads(3, SCRIPTS, () => (meet(3), run()))).toEqual(run());
});
