import { EventEmitter } from 'node:events';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { Engine } from '../../../electron/main/engine.ts';

class FakeProcess extends EventEmitter {
  postMessage = vi.fn();
  kill = vi.fn();
}

function setUp(renderPdf = async () => new Uint8Array([37])) {
  const processes: FakeProcess[] = [];
  const onRestart = vi.fn();
  const onProgress = vi.fn();
  const fork = () => processes[processes.push(new FakeProcess()) - 1];
  const engine = new Engine({ fork, onRestart, onProgress, renderPdf });
  processes[0].emit('message', { type: 'ready' });
  const call = (callId: number) => engine.call({ callId, method: 'm', request: null });
  return { engine, processes, onRestart, onProgress, call };
}

const outcome = (callId: number, value: unknown) => ({
  type: 'outcome',
  callId,
  outcome: { ok: true, value },
});
const failed = (kind: string) => ({ ok: false, failure: { kind } });

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

describe('calls', () => {
  it('get their own answers, in whatever order these come', async () => {
    const { processes, call } = setUp();
    const answers = Promise.all([call(1), call(2)]);
    processes[0].emit('message', outcome(2, 'two'));
    processes[0].emit('message', outcome(1, 'one'));
    expect(await answers).toMatchObject([{ value: 'one' }, { value: 'two' }]);
  });

  it('cannot take over the id of one that is under way', async () => {
    const { call } = setUp();
    void call(1);
    await expect(call(1)).rejects.toThrow('already under way');
  });

  it('hear of a PDF that could not be printed', async () => {
    const { processes } = setUp(() => Promise.reject(new Error('no')));
    processes[0].emit('message', { type: 'print', callId: 4, html: '' });
    await vi.runAllTimersAsync();
    expect(processes[0].postMessage).toHaveBeenCalledWith({
      type: 'printed',
      callId: 4,
      pdf: null,
    });
  });
});

describe('an engine that dies', () => {
  it('fails its calls and is followed by one that knows the same files', async () => {
    const { engine, processes, onRestart, call } = setUp();
    const grant = { token: 't', path: '/a.csv', access: 'read', purpose: 'source' } as const;
    engine.grant(grant);
    const answer = call(1);
    processes[0].emit('exit');

    expect(await answer).toMatchObject(failed('engine-died'));
    expect(onRestart.mock.calls).toEqual([['died']]);
    expect(processes[1].postMessage.mock.calls).toEqual([[{ type: 'grant', grant }]]);
  });

  it('is not restarted over and over if it cannot start, but at the next call', async () => {
    const { processes, call } = setUp();
    processes[0].emit('exit');
    processes[1].emit('exit');
    expect(processes).toHaveLength(2);

    const answer = call(1);
    processes[2].emit('exit');
    expect(await answer).toMatchObject(failed('engine-died'));
    expect(processes).toHaveLength(3);
  });
});

describe('cancelling', () => {
  it('keeps an engine that answers in time', () => {
    const { engine, processes, onRestart, call } = setUp();
    void call(1);
    engine.cancel(1);
    engine.cancel(1);
    vi.advanceTimersByTime(600);
    processes[0].emit('message', outcome(1, 'done after all'));
    engine.cancel(1);
    vi.runAllTimers();
    expect(processes[0].kill).not.toHaveBeenCalled();
    expect(onRestart).not.toHaveBeenCalled();
  });

  it('replaces an engine that does not, and hears no more from it', async () => {
    const { engine, processes, onRestart, onProgress, call } = setUp();
    const answers = Promise.all([call(1), call(2)]);
    engine.cancel(1);
    vi.advanceTimersByTime(700);
    expect(processes[0].kill).toHaveBeenCalled();
    expect(await answers).toMatchObject([failed('cancelled'), failed('engine-died')]);

    processes[0].emit('message', { type: 'progress', progress: {} });
    processes[0].emit('exit');
    expect(onProgress).not.toHaveBeenCalled();
    expect(onRestart.mock.calls).toEqual([['cancelled']]);
    expect(processes).toHaveLength(2);
  });
});
