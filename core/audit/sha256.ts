import { createHash } from 'node:crypto';

/** As hex. A text is hashed in UTF-8, as its file holds it. */
export function sha256Of(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex');
}
