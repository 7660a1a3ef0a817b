import type { CallProgress } from '../../electron/protocol/bridge.ts';
import type {
  EngineMethod,
  EngineRequest,
  EngineResponse,
} from '../../electron/protocol/methods.ts';
import { callEngine } from './engine.ts';
import { messages } from './messages.svelte.ts';

/** Quick calls finish unseen, so that the window does not flicker. */
const SHOW_AFTER_MS = 300;

export class Job {
  readonly title: string;
  fraction = $state(0);
  stage = $state('');
  cancelling = $state(false);
  callId = 0;

  constructor(title: string) {
    this.title = title;
  }

  cancel(): void {
    this.cancelling = true;
    window.spectral.cancel(this.callId);
  }
}

/** Every call to the engine passes here: a slow one shows progress, a failed one its cause. */
class Jobs {
  shown = $state.raw<Job>();
  /** Calls that are running or waiting. */
  pending = $state(0);
  private running: Job | undefined;

  /** Gives nothing where the call failed or was cancelled; the steward has then been told. */
  async call<M extends EngineMethod>(
    title: string,
    method: M,
    request: EngineRequest<M>,
  ): Promise<EngineResponse<M> | undefined> {
    const job = new Job(title);
    let timer: number | undefined;
    // A call may start while Svelte derives a value, when no state may change.
    await Promise.resolve();
    this.pending++;
    try {
      return await callEngine(method, request, (callId) => {
        job.callId = callId;
        this.running = job;
        timer = window.setTimeout(() => (this.shown = job), SHOW_AFTER_MS);
      });
    } catch (error) {
      messages.fail(title, error);
      return undefined;
    } finally {
      window.clearTimeout(timer);
      if (this.shown === job) this.shown = undefined;
      this.pending--;
    }
  }

  showProgress({ callId, fraction, stage }: CallProgress): void {
    if (this.running?.callId !== callId) return;
    this.running.fraction = fraction;
    this.running.stage = stage;
  }
}

export const jobs = new Jobs();
