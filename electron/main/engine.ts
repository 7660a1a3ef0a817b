import type { CallProgress, Outcome, RestartCause } from '../protocol/bridge.ts';
import { CANCELLED } from '../protocol/engine-messages.ts';
import type { Call, FromEngine, Grant, ToEngine } from '../protocol/engine-messages.ts';

/** Some steps cannot be interrupted. Past this, the engine is stopped instead of the call. */
const MS_TO_HONOUR_CANCEL = 700;

const DIED: Outcome<never> = {
  ok: false,
  failure: {
    kind: 'engine-died',
    message:
      'The part of the app that does the work stopped, perhaps for lack of memory. Your source ' +
      'and your settings are unchanged. Try again.',
  },
};

/** The part of Electron's `UtilityProcess` that is used here. */
interface EngineProcess {
  postMessage(message: ToEngine): void;
  on(event: 'message', listener: (message: FromEngine) => void): unknown;
  on(event: 'exit', listener: () => void): unknown;
  kill(): unknown;
}

interface EngineOptions {
  fork(): EngineProcess;
  onProgress(progress: CallProgress): void;
  onRestart(cause: RestartCause): void;
  renderPdf(html: string): Promise<Uint8Array>;
}

interface PendingCall {
  readonly resolve: (outcome: Outcome<unknown>) => void;
  cancelTimer?: NodeJS.Timeout;
}

/** The engine as the main process sees it: every call is answered, whatever becomes of it. */
export class Engine {
  private readonly grants: Grant[] = [];
  private readonly pending = new Map<number, PendingCall>();
  private child?: EngineProcess;

  constructor(private readonly options: EngineOptions) {
    this.start();
  }

  grant(grant: Grant): void {
    this.grants.push(grant);
    this.child?.postMessage({ type: 'grant', grant });
  }

  call(call: Call): Promise<Outcome<unknown>> {
    return new Promise((resolve) => {
      if (this.pending.has(call.callId)) throw new Error('That call is already under way.');
      this.pending.set(call.callId, { resolve });
      (this.child ?? this.start()).postMessage({ type: 'call', call });
    });
  }

  cancel(callId: number): void {
    const call = this.pending.get(callId);
    if (!call || call.cancelTimer) return;
    call.cancelTimer = setTimeout(() => this.restart('cancelled'), MS_TO_HONOUR_CANCEL);
    this.child?.postMessage({ type: 'cancel', callId });
  }

  /** Fails the calls that are under way. The next call starts a new engine. */
  stop(): void {
    const child = this.child;
    this.child = undefined;
    child?.kill();
    for (const [callId, call] of this.pending) {
      this.settle(callId, call.cancelTimer ? CANCELLED : DIED);
    }
  }

  private restart(cause: RestartCause): void {
    this.stop();
    this.start();
    this.options.onRestart(cause);
  }

  private start(): EngineProcess {
    const child = this.options.fork();
    let hasBeenReady = false;
    child.on('message', (message) => {
      hasBeenReady ||= message.type === 'ready';
      if (child === this.child) this.receive(child, message);
      // It was stopped before it had a process to kill.
      else child.kill();
    });
    child.on('exit', () => {
      if (child !== this.child) return;
      // One that cannot even start would be restarted without end, so it waits for the next call.
      if (hasBeenReady) this.restart('died');
      else this.stop();
    });
    for (const grant of this.grants) child.postMessage({ type: 'grant', grant });
    this.child = child;
    return child;
  }

  private receive(child: EngineProcess, message: FromEngine): void {
    if (message.type === 'progress') this.options.onProgress(message.progress);
    if (message.type === 'outcome') this.settle(message.callId, message.outcome);
    if (message.type === 'print') void this.print(child, message.callId, message.html);
  }

  private async print(child: EngineProcess, callId: number, html: string): Promise<void> {
    const pdf = await this.options.renderPdf(html).catch(() => null);
    if (child === this.child) child.postMessage({ type: 'printed', callId, pdf });
  }

  private settle(callId: number, outcome: Outcome<unknown>): void {
    const call = this.pending.get(callId);
    this.pending.delete(callId);
    clearTimeout(call?.cancelTimer);
    call?.resolve(outcome);
  }
}
