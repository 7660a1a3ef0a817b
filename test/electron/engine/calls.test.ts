import { setImmediate as nextTurn } from 'node:timers/promises';
import { describe, expect, it, vi } from 'vitest';
import { z } from 'zod';
import { InputError } from '../../../core/base/errors.ts';
import { CallRunner } from '../../../electron/engine/call-runner.ts';
import type { CallContext } from '../../../electron/engine/context.ts';
import { dispatcher } from '../../../electron/engine/dispatcher.ts';
import { Relay } from '../../../electron/engine/relay.ts';
import type { FromEngine } from '../../../electron/protocol/engine-messages.ts';

/** The relay and the runner, wired as in the engine but in one thread, with one method: `work`. */
function engineWith(work: (context: CallContext) => unknown) {
  const sent: FromEngine[] = [];
  const dispatch = dispatcher(
    { work: z.strictObject({ rows: z.number() }) },
    { work: (_request, context) => work(context) },
  );
  const runner = new CallRunner(dispatch, '/data', (message) => relay.fromWorker(message));
  const relay: Relay = new Relay(
    (message) => sent.push(message),
    (message) => runner.receive(message),
  );
  const call = (callId = 1, method = 'work', request: unknown = { rows: 1 }) =>
    relay.fromMain({ type: 'call', call: { callId, method, request } });
  const outcomes = async () => {
    await nextTurn();
    return sent.flatMap((message) => (message.type === 'outcome' ? [message.outcome] : []));
  };
  return { relay, sent, call, outcomes };
}

const failed = (kind: string, message = expect.any(String)) => ({
  ok: false,
  failure: { kind, message },
});

describe('validation', () => {
  it.each([
    ['unknown', { rows: 1 }],
    ['constructor', { rows: 1 }],
    ['__proto__', { rows: 1 }],
    ['work', { rows: 'many' }],
    ['work', { rows: 1, path: '/a.csv' }],
    ['work', null],
  ])('keeps %s %j from the handlers', async (method, request) => {
    const work = vi.fn();
    const { call, outcomes } = engineWith(work);
    call(1, method, request);
    expect(await outcomes()).toEqual([failed('internal', expect.stringMatching(/no such|valid/))]);
    expect(work).not.toHaveBeenCalled();
  });
});

describe('a token', () => {
  const refused = failed('internal', expect.stringContaining('not picked'));

  it.each<[string, (context: CallContext) => string, object]>([
    ['gives its path', (c) => c.pathToRead('t', 'recipe'), { ok: true, value: '/a.json' }],
    ['serves no other purpose', (c) => c.pathToRead('t', 'source'), refused],
    ['to read does not write', (c) => c.pathToWrite('t', 'recipe'), refused],
    ['is not a path', (c) => c.pathToRead('/a.json', 'recipe'), refused],
  ])('%s', async (_, work, expected) => {
    const { relay, call, outcomes } = engineWith(work);
    const grant = { token: 't', path: '/a.json', access: 'read', purpose: 'recipe' } as const;
    relay.fromMain({ type: 'grant', grant });
    call();
    expect(await outcomes()).toEqual([expected]);
  });
});

describe('failures', () => {
  it("pass on a user's mistake word for word", async () => {
    const { call, outcomes } = engineWith(() => Promise.reject(new InputError('Close the file.')));
    call();
    expect(await outcomes()).toEqual([failed('input', 'Close the file.')]);
  });

  it('say where a fault arose, but nothing that it quotes', async () => {
    const { call, outcomes } = engineWith(function readCell() {
      throw new RangeError('bad cell "SECRET\n    at SECRET (home)"');
    });
    call();
    const [outcome] = await outcomes();
    expect(outcome).toEqual(failed('internal', expect.stringContaining('RangeError in readCell')));
    expect(JSON.stringify(outcome)).not.toContain('SECRET');
  });
});

describe('progress', () => {
  it('is thinned out, and keeps the stage last named', async () => {
    const now = vi.spyOn(performance, 'now');
    const { call, sent, outcomes } = engineWith(({ progress }) => {
      for (let ms = 0; ms <= 100; ms++) {
        now.mockReturnValue(ms);
        progress(ms / 100, { 0: 'Reading', 10: 'Mixing' }[ms]);
      }
      now.mockRestore();
    });
    call();
    await outcomes();
    expect(sent.slice(0, -1)).toMatchObject([
      { progress: { fraction: 0, stage: 'Reading' } },
      { progress: { fraction: 0.5, stage: 'Mixing' } },
      { progress: { fraction: 1, stage: 'Mixing' } },
    ]);
  });
});

describe('cancelling', () => {
  it('stops a loop that never yields, at its next report', async () => {
    let steps = 0;
    const { relay, call, outcomes } = engineWith(({ progress }) => {
      for (; steps < 100; steps++) {
        if (steps === 7) relay.fromMain({ type: 'cancel', callId: 1 });
        progress(steps / 100);
      }
    });
    call();
    expect(await outcomes()).toEqual([failed('cancelled')]);
    expect(steps).toBe(7);
  });

  it('answers for a waiting call at once, and never runs it', async () => {
    const work = vi.fn((context: CallContext) => context.renderPdf('<p>'));
    const { relay, call, outcomes } = engineWith(work);
    call(1);
    call(2);
    expect(await outcomes()).toEqual([]);
    relay.fromMain({ type: 'cancel', callId: 2 });
    expect(await outcomes()).toEqual([failed('cancelled')]);

    const pdf = new Uint8Array([37]);
    relay.fromMain({ type: 'printed', callId: 1, pdf });
    expect(await outcomes()).toEqual([failed('cancelled'), { ok: true, value: pdf }]);
    expect(work).toHaveBeenCalledTimes(1);
  });

  it('ends the wait for a PDF', async () => {
    const { relay, call, outcomes } = engineWith((context) => context.renderPdf('<p>'));
    call();
    await outcomes();
    relay.fromMain({ type: 'cancel', callId: 1 });
    expect(await outcomes()).toEqual([failed('cancelled')]);
  });
});
