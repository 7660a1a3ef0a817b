/** A transport file's number: a sign, 7 bits for a power of 16, and a fraction of 56 bits. */

const BIAS = 64;
const LOW_WORD = 0x1_0000_0000;
const FRACTION = 0x100_0000 * LOW_WORD;

/** 16 to the power of each stored exponent. Products of 16 are exact on every engine. */
const POWERS = new Float64Array(2 * BIAS).fill(1);
for (let i = BIAS + 1; i < POWERS.length; i++) POWERS[i] = POWERS[i - 1] * 16;
for (let i = BIAS - 1; i >= 0; i--) POWERS[i] = POWERS[i + 1] / 16;

/** Between these sizes, every double is held exactly. */
export const IBM_RANGE = { least: POWERS[0] / 16, beyond: POWERS[POWERS.length - 1] };

export function getIbmFloat(view: DataView, at: number): number {
  const high = view.getUint32(at);
  const fraction = ((high & 0xff_ffff) * LOW_WORD + view.getUint32(at + 4)) / FRACTION;
  const size = fraction * POWERS[(high >>> 24) & 0x7f];
  return high >>> 31 && size > 0 ? -size : size;
}

export function setIbmFloat(view: DataView, at: number, value: number): void {
  const size = Math.abs(value);
  let exponent = size === 0 ? 0 : BIAS;
  while (size >= POWERS[exponent]) exponent++;
  while (exponent > 0 && size < POWERS[exponent - 1]) exponent--;
  const fraction = (size / POWERS[exponent]) * FRACTION;
  view.setUint32(at, Math.floor(fraction / LOW_WORD));
  view.setUint32(at + 4, fraction % LOW_WORD);
  view.setUint8(at, value < 0 ? 0x80 | exponent : exponent);
}
