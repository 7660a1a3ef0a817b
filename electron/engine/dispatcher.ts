import type { z } from 'zod';
import type { Call } from '../protocol/engine-messages.ts';
import type { CallContext } from './context.ts';
import { RefusedError } from './failure.ts';

export type Dispatch = (call: Call, context: CallContext) => unknown;

type Schemas<Requests> = { readonly [M in keyof Requests]: z.ZodType<Requests[M]> };
type Handlers<Requests> = {
  readonly [M in keyof Requests]: (request: Requests[M], context: CallContext) => unknown;
};

/** Hands each call to its handler, once its method and its request have proved to be valid. */
export function dispatcher<Requests>(
  schemas: Schemas<Requests>,
  handlers: Handlers<NoInfer<Requests>>,
): Dispatch {
  const isMethod = (name: string): name is keyof Requests & string => Object.hasOwn(schemas, name);

  return ({ method, request }, context) => {
    if (!isMethod(method)) throw new RefusedError('The engine has no such method.');
    const parsed = schemas[method].safeParse(request);
    if (!parsed.success) {
      const field = parsed.error.issues[0].path.join('.') || 'its shape';
      throw new RefusedError(`The request to ${method} is not valid (${field}).`);
    }
    return handlers[method](parsed.data, context);
  };
}
