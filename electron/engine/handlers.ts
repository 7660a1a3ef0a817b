import { parseKey } from '../../core/base/key.ts';
import type { EngineMethod, EngineRequest, EngineResponse } from '../protocol/methods.ts';
import type { CallContext } from './context.ts';

export type Handlers = {
  [M in EngineMethod]: (
    request: EngineRequest<M>,
    context: CallContext,
  ) => EngineResponse<M> | Promise<EngineResponse<M>>;
};

export function createHandlers(): Handlers {
  return { parseKey: ({ text }) => parseKey(text) };
}
