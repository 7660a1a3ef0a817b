import { z } from 'zod';

/** An office whose signatures Verify knows. */
export const knownKeySchema = z.strictObject({
  fingerprint: z.string().regex(/^[0-9a-f]{4}(-[0-9a-f]{4}){7}$/),
  name: z.string().max(1000),
});
