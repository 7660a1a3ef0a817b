import { createCipheriv } from 'node:crypto';
import { describe, expect, it, vi } from 'vitest';
import { InputError } from '../../core/base/errors.ts';
import { deriveKey, freshKey, parseKey } from '../../core/base/key.ts';
import { RandomStream } from '../../core/base/random.ts';
import { normalQuantile } from '../../core/stats/normal.ts';
import { keyOf, seeded } from '../support/random.ts';

vi.unmock('../../core/base/key.ts');

function chiSquare(counts, expected) {
  return counts.reduce((sum, count, i) => sum + (count - expected[i]) ** 2 / expected[i], 0);
}

describe('RandomStream', () => {
  it('is the AES-256 stream: a zero key gives the published first block', () => {
    const random = new RandomStream('0'.repeat(64));
    const words = Int32Array.from({ length: 4 }, () => random.bits());
    expect(Buffer.from(words.buffer).toString('hex')).toBe('dc95c078a2408989ad48a21492842087');
  });

  it('goes on as plain counter mode does', () => {
    const cipher = createCipheriv('aes-256-ctr', Buffer.from(keyOf(7), 'hex'), Buffer.alloc(16));
    const random = new RandomStream(keyOf(7));
    const words = Int32Array.from({ length: 50_000 }, () => random.bits());
    expect(cipher.update(Buffer.alloc(200_000)).equals(Buffer.from(words.buffer))).toBe(true);
  });

  it('shuffles four items into all 24 orders equally often', () => {
    const random = seeded('shuffle');
    const counts = new Map();
    for (let i = 0; i < 48_000; i++) {
      const order = random.permutation(4).join('');
      counts.set(order, (counts.get(order) ?? 0) + 1);
    }
    expect(counts.size).toBe(24);
    // The 99.9% point of chi-square with 23 degrees of freedom.
    expect(chiSquare([...counts.values()], Array(24).fill(2000))).toBeLessThan(49.7);
  });

  it('gives the same draws in bulk as one at a time', () => {
    const [bulk, single] = [seeded('bulk'), seeded('bulk')];
    const order = Array.from({ length: 5000 }, (_, i) => i);
    for (let i = order.length - 1; i > 0; i--) {
      const j = single.below(i + 1);
      [order[i], order[j]] = [order[j], order[i]];
    }
    expect([...bulk.permutation(5000)]).toEqual(order);
    expect([...bulk.fillNormal(new Float64Array(5000))]).toEqual(order.map(() => single.normal()));
  });

  it('draws normal values, far tails included', () => {
    const edges = [-4, -3, -2, -1, 0, 1, 2, 3, 4];
    const half = [3.1671e-5, 1.318227e-3, 0.021400234, 0.135905122, 0.341344746];
    const draws = 2_000_000;
    const counts = Array(10).fill(0);
    for (const value of seeded('normal').fillNormal(new Float64Array(draws))) {
      let bin = 0;
      while (value > edges[bin]) bin++;
      counts[bin]++;
    }
    const expected = [...half, ...[...half].reverse()].map((share) => share * draws);
    expect(chiSquare(counts, expected)).toBeLessThan(27.9);
  });
});

describe('keys', () => {
  it('differ by purpose and from one fresh key to the next', () => {
    const key = keyOf(1);
    const keys = [deriveKey(key, 'a', 'b'), deriveKey(key, 'ab'), key, freshKey(), freshKey()];
    expect(new Set(keys).size).toBe(5);
  });

  it('are read in any case and with a line end, and refused at any other length', () => {
    expect(parseKey(`${'AB'.repeat(32)}\r\n`)).toBe('ab'.repeat(32));
    expect(() => parseKey('ab'.repeat(31))).toThrow(InputError);
  });
});

it.each([
  [0.5, 0],
  [0.975, 1.959963985],
  [0.8413447461, 1],
  [1e-6, -4.753424309],
])('normalQuantile(%f) is %f', (share, expected) => {
  expect(normalQuantile(share)).toBeCloseTo(expected, 7);
});
