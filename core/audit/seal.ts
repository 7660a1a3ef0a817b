import { sha256Of } from './sha256.ts';

/** JSON with sorted keys and no spaces (RFC 8785), so that layout does not change a digest. */
export function canonicalJson(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(canonicalJson).join(',')}]`;
  if (value === null || typeof value !== 'object') return JSON.stringify(value);
  const members = Object.entries(value)
    .filter(([, member]) => member !== undefined)
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([name, member]) => `${JSON.stringify(name)}:${canonicalJson(member)}`);
  return `{${members.join(',')}}`;
}

function digestOf(content: object): string {
  const json = canonicalJson({ ...content, digest: undefined });
  return sha256Of(json);
}

/** Adds the SHA-256 of all other fields. It is no signature: anyone can compute it afresh. */
export function sealed<T extends object>(content: T): T & { digest: string } {
  return { ...content, digest: digestOf(content) };
}

/** The file that holds a record or a certificate. */
export function sealedText(content: unknown): string {
  return `${JSON.stringify(content, null, 2)}\n`;
}

export function isSealIntact(content: object): boolean {
  return 'digest' in content && content.digest === digestOf(content);
}
