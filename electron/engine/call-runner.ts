import { CancelledError } from '../../core/base/errors.ts';
import type { Progress } from '../../core/base/progress.ts';
import type { Call, FileUse, FromEngine, Grant } from '../protocol/engine-messages.ts';
import { isCancelled, tryToStart, type CallFlag, type ToWorker } from './call-flag.ts';
import type { CallContext } from './context.ts';
import type { Dispatch } from './dispatcher.ts';
import { failureOf, RefusedError } from './failure.ts';

const MS_BETWEEN_PROGRESS_MESSAGES = 50;

interface AwaitedPdf {
  resolve(pdf: Uint8Array): void;
  reject(error: Error): void;
}

/** Runs calls one after another, so that no handler sees another's half-finished state. */
export class CallRunner {
  private readonly grants = new Map<string, Grant>();
  private readonly awaitedPdfs = new Map<number, AwaitedPdf>();
  private queue = Promise.resolve();

  constructor(
    private readonly dispatch: Dispatch,
    private readonly dataFolder: string,
    private readonly post: (message: FromEngine) => void,
  ) {}

  receive(message: ToWorker): void {
    switch (message.type) {
      case 'grant':
        this.grants.set(message.grant.token, message.grant);
        break;
      case 'call':
        this.queue = this.queue.then(() => this.run(message.call, message.flag));
        break;
      case 'cancel':
        this.awaitedPdfs.get(message.callId)?.reject(new CancelledError());
        break;
      case 'printed': {
        const awaited = this.awaitedPdfs.get(message.callId);
        if (message.pdf) awaited?.resolve(message.pdf);
        else awaited?.reject(new RefusedError('The PDF could not be made. Save it as HTML.'));
      }
    }
  }

  private async run(call: Call, flag: CallFlag): Promise<void> {
    if (!tryToStart(flag)) return;
    const { callId } = call;
    try {
      const value = await this.dispatch(call, this.contextFor(call, flag));
      this.post({ type: 'outcome', callId, outcome: { ok: true, value } });
    } catch (error) {
      this.post({ type: 'outcome', callId, outcome: { ok: false, failure: failureOf(error) } });
    } finally {
      this.awaitedPdfs.delete(callId);
    }
  }

  private contextFor({ callId, signingKey }: Call, flag: CallFlag): CallContext {
    return {
      progress: this.progressFor(callId, flag),
      dataFolder: this.dataFolder,
      signingKey,
      pathToRead: (token, purpose) => this.pathFor(token, { access: 'read', purpose }),
      pathToWrite: (token, purpose) => this.pathFor(token, { access: 'write', purpose }),
      renderPdf: (html) =>
        new Promise((resolve, reject) => {
          if (isCancelled(flag)) throw new CancelledError();
          this.awaitedPdfs.set(callId, { resolve, reject });
          this.post({ type: 'print', callId, html });
        }),
    };
  }

  private progressFor(callId: number, flag: CallFlag): Progress {
    let lastSent = -Infinity;
    let stage = '';
    return (fraction, newStage) => {
      if (isCancelled(flag)) throw new CancelledError();
      stage = newStage ?? stage;
      const now = performance.now();
      if (now - lastSent < MS_BETWEEN_PROGRESS_MESSAGES) return;
      lastSent = now;
      this.post({ type: 'progress', progress: { callId, fraction, stage } });
    };
  }

  private pathFor(token: string, { access, purpose }: FileUse): string {
    const grant = this.grants.get(token);
    if (grant?.access === access && grant.purpose === purpose) return grant.path;
    throw new RefusedError(`That file was not picked as a ${purpose} to ${access}.`);
  }
}
