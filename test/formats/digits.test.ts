import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Output } from '../../core/formats/output/output.ts';

test('digits are written as BigInt spells them, with the mark set in', () => {
  const wholes = fc.oneof(
    fc.integer({ min: -1e15 + 1, max: 1e15 - 1 }),
    fc.integer({ min: -2000, max: 2000 }),
    fc.constantFrom(999_999_999, 1e9, 1e9 + 1, 2 ** 31, 1e14),
  );
  const agrees = (whole, decimals) => {
    const out = new Output();
    out.digits(whole, decimals, ','.charCodeAt(0));
    const digits = String(BigInt(Math.abs(whole))).padStart(decimals + 1, '0');
    const marked =
      decimals > 0 ? `${digits.slice(0, -decimals)},${digits.slice(-decimals)}` : digits;
    expect(Buffer.from(out.take()).toString()).toBe((whole < 0 ? '-' : '') + marked);
  };
  fc.assert(fc.property(wholes, fc.nat(20), agrees), { seed: 1, numRuns: 300 });
});
