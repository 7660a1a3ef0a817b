import type { EngineMethod, EngineRequest, EngineResponse } from '../../protocol/methods.ts';
import type { CallContext } from '../context.ts';

export type Handlers<Methods extends EngineMethod = EngineMethod> = {
  [M in Methods]: (
    request: EngineRequest<M>,
    context: CallContext,
  ) => EngineResponse<M> | Promise<EngineResponse<M>>;
};
