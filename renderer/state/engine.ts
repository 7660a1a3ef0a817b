import type { Failure } from '../../electron/protocol/bridge.ts';
import type {
  EngineMethod,
  EngineRequest,
  EngineResponse,
} from '../../electron/protocol/methods.ts';

export class EngineError extends Error {
  readonly kind: Failure['kind'];

  constructor({ kind, message }: Failure) {
    super(message);
    this.kind = kind;
  }
}

let lastCallId = 0;
let queue: Promise<unknown> = Promise.resolve();

/** Calls go out one at a time. `onStart` hears the call's id when its turn has come. */
export function callEngine<M extends EngineMethod>(
  method: M,
  request: EngineRequest<M>,
  onStart?: (callId: number) => void,
): Promise<EngineResponse<M>> {
  const response = queue.then(async () => {
    const callId = ++lastCallId;
    onStart?.(callId);
    const outcome = await window.spectral.call(callId, method, request);
    if (!outcome.ok) throw new EngineError(outcome.failure);
    return outcome.value;
  });
  queue = response.catch(() => undefined);
  return response;
}
