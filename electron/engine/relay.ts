import { CANCELLED, type FromEngine, type ToEngine } from '../protocol/engine-messages.ts';
import { cancel, newFlag, type CallFlag, type ToWorker } from './call-flag.ts';

/** Passes messages between the main process and the worker, and is always free to hear a cancel. */
export class Relay {
  private readonly flags = new Map<number, CallFlag>();

  constructor(
    private readonly toMain: (message: FromEngine) => void,
    private readonly toWorker: (message: ToWorker) => void,
  ) {}

  fromMain(message: ToEngine): void {
    if (message.type === 'call') {
      const flag = newFlag();
      this.flags.set(message.call.callId, flag);
      this.toWorker({ ...message, flag });
    } else if (message.type === 'cancel' && this.cancelWhileWaiting(message.callId)) {
      // The worker may be busy with another call for minutes, and will skip this one.
      this.fromWorker({ type: 'outcome', callId: message.callId, outcome: CANCELLED });
    } else {
      this.toWorker(message);
    }
  }

  fromWorker(message: FromEngine): void {
    if (message.type === 'outcome') this.flags.delete(message.callId);
    this.toMain(message);
  }

  private cancelWhileWaiting(callId: number): boolean {
    const flag = this.flags.get(callId);
    return flag !== undefined && cancel(flag).wasWaiting;
  }
}
