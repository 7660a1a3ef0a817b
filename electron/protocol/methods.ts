import { z } from 'zod';
import type { Key } from '../../core/base/key.ts';

/** What each engine method takes. The receiving side validates with these. */
export const requestSchemas = {
  parseKey: z.strictObject({ text: z.string() }),
};

interface Responses {
  parseKey: Key;
}

export type EngineMethod = keyof typeof requestSchemas;
export type EngineRequest<M extends EngineMethod> = z.infer<(typeof requestSchemas)[M]>;
export type EngineResponse<M extends EngineMethod> = Responses[M];
