import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { isSealIntact, sealed } from '../../core/audit/seal.ts';

test('the digest is the SHA-256 of sorted, compact JSON', () => {
  const canonical = '{"a":[1e-7,null,"é\\n"],"b":{"10":true,"9":0}}';
  const { digest } = sealed({ b: { 9: -0, 10: true, gone: undefined }, a: [1e-7, NaN, 'é\n'] });
  expect(digest).toBe(createHash('sha256').update(canonical).digest('hex'));
});

test('the seal survives a new layout but no new, changed or missing field', () => {
  const { digest } = sealed({ a: 1, b: [2, 3] });
  expect(isSealIntact({ digest, b: [2, 3], a: 1 })).toBe(true);
  expect(isSealIntact({ digest, a: 1, b: [3, 2] })).toBe(false);
  expect(isSealIntact({ digest, a: 1 })).toBe(false);
  expect(isSealIntact({ digest, a: 1, b: [2, 3], c: null })).toBe(false);
  expect(isSealIntact({ a: 1, b: [2, 3] })).toBe(false);
});
