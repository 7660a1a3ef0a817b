import { createCipheriv, type Cipher } from 'node:crypto';
import type { Key } from './key.ts';
import { LAYER_EDGES, LAYER_HEIGHTS, LAYERS, TAIL_START } from './ziggurat.ts';

const FIRST_BLOCK_BYTES = 1 << 10;
const LARGEST_BLOCK_BYTES = 1 << 16;
const ZEROS = new Uint8Array(LARGEST_BLOCK_BYTES);
const PARTNERS = new Int32Array(1024);

const wordsOf = (bytes: Uint8Array): Int32Array =>
  new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length / 4);

/** A point across a ziggurat layer, from the 56 bits that did not choose the layer. */
const pointIn = (layer: number, low: number, high: number): number =>
  (high + (low >>> 8) * 2 ** -24) * 2 ** -31 * LAYER_EDGES[layer];

/** Random draws from the AES-256-CTR stream of a key: the same key, the same draws. */
export class RandomStream {
  private readonly cipher: Cipher;
  private words: Int32Array;
  private position = 0;
  private blockBytes = FIRST_BLOCK_BYTES;

  constructor(key: Key) {
    const secret = Buffer.from(key, 'hex');
    const counter = createCipheriv('aes-256-ctr', secret, ZEROS.subarray(0, 16));
    this.words = wordsOf(counter.update(ZEROS.subarray(0, 32)));
    // GCM encrypts with the same stream from its third block on. Where Electron runs AES without
    // the processor's help, it does so four times as fast.
    this.cipher = createCipheriv('aes-256-gcm', secret, ZEROS.subarray(0, 12));
  }

  /** 32 random bits, as a signed integer. */
  bits(): number {
    if (this.position === this.words.length) this.refill();
    return this.words[this.position++];
  }

  /** Uniform on the open interval from 0 to 1. */
  uniform(): number {
    return ((this.bits() >>> 6) * 2 ** 26 + (this.bits() >>> 6) + 0.5) / 2 ** 52;
  }

  /** The same from 32 bits, where finer steps could not be seen. */
  coarseUniform(): number {
    return (this.bits() + 0.5) * 2 ** -32 + 0.5;
  }

  /** A uniform integer from 0 to `bound` - 1. Rejection keeps it unbiased. */
  below(bound: number): number {
    const mask = bound > 1 ? -1 >>> Math.clz32(bound - 1) : 0;
    for (;;) {
      const candidate = this.bits() & mask;
      if (candidate < bound) return candidate;
    }
  }

  /** Standard normal, by Marsaglia and Tsang's ziggurat. */
  normal(): number {
    for (;;) {
      const low = this.bits();
      const layer = low & (LAYERS - 1);
      const x = pointIn(layer, low, this.bits());
      if (Math.abs(x) < LAYER_EDGES[layer + 1]) return x;
      if (layer === 0) return Math.sign(x) * this.normalTail();
      const bottom = LAYER_HEIGHTS[layer];
      const height = bottom + this.uniform() * (LAYER_HEIGHTS[layer + 1] - bottom);
      if (height < Math.exp(-0.5 * x * x)) return x;
    }
  }

  /** The same draws as `normal` gives, with its usual case in a loop of its own. */
  fillNormal(target: Float64Array): Float64Array {
    const edges = LAYER_EDGES;
    for (let i = 0; i < target.length;) {
      const { words } = this;
      let { position } = this;
      for (; i < target.length && position + 1 < words.length; position += 2) {
        const layer = words[position] & (LAYERS - 1);
        const x = pointIn(layer, words[position], words[position + 1]);
        if (!(Math.abs(x) < edges[layer + 1])) break;
        target[i++] = x;
      }
      this.position = position;
      if (i < target.length) target[i++] = this.normal();
    }
    return target;
  }

  /** Fisher-Yates, in place. Drawing ahead lets the swaps wait for memory side by side. */
  shuffle<T extends Float64Array | Int32Array>(values: T): T {
    for (let last = values.length - 1; last > 0;) {
      const count = this.drawPartners(last);
      for (let k = 0; k < count; k++, last--) {
        const moved = values[last];
        values[last] = values[PARTNERS[k]];
        values[PARTNERS[k]] = moved;
      }
    }
    return values;
  }

  /** The numbers 0 to `length` - 1 in random order. */
  permutation(length: number): Int32Array {
    const order = new Int32Array(length);
    for (let i = 0; i < length; i++) order[i] = i;
    return this.shuffle(order);
  }

  /** What `below` would give for `last` + 1, `last` and so on, without a branch to mispredict. */
  private drawPartners(last: number): number {
    if (this.position === this.words.length) this.refill();
    const { words } = this;
    let { position } = this;
    const most = Math.min(last, PARTNERS.length);
    let count = 0;
    while (count < most && position < words.length) {
      const candidate = words[position++] & (-1 >>> Math.clz32(last - count));
      PARTNERS[count] = candidate;
      count += (candidate - (last - count) - 1) >>> 31;
    }
    this.position = position;
    return count;
  }

  private normalTail(): number {
    for (;;) {
      const beyond = -Math.log(this.uniform()) / TAIL_START;
      if (-2 * Math.log(this.uniform()) > beyond * beyond) return TAIL_START + beyond;
    }
  }

  private refill(): void {
    this.words = wordsOf(this.cipher.update(ZEROS.subarray(0, this.blockBytes)));
    this.position = 0;
    // Short streams stay cheap and long ones seldom call the cipher.
    this.blockBytes = Math.min(this.blockBytes * 4, LARGEST_BLOCK_BYTES);
  }
}
