import { z } from 'zod';
import { readingOptionsSchema } from '../../core/formats/reading-options.ts';
import type { SourceInfo } from '../../core/formats/source.ts';

/** What each engine method takes. The receiving side validates with these. */
export const requestSchemas = {
  openSource: z.strictObject({ token: z.string(), reading: readingOptionsSchema }),
};

interface Responses {
  openSource: SourceInfo;
}

export type EngineMethod = keyof typeof requestSchemas;
export type EngineRequest<M extends EngineMethod> = z.infer<(typeof requestSchemas)[M]>;
export type EngineResponse<M extends EngineMethod> = Responses[M];
