// JavaScript engines differ in the last bit of Math.log and Math.exp, and one bit can tip a tree's
// split. These use only the four operations, which every engine rounds alike.

const FLOAT = new Float64Array(1);
const HALVES = new Int32Array(FLOAT.buffer);
const BIAS = 1023;
const SMALLEST_NORMAL = 2.2250738585072014e-308;
const SUBNORMAL_SHIFT = 64;

const factorial = (order: number): number => (order > 1 ? order * factorial(order - 1) : 1);
const EXP_SERIES = Float64Array.from({ length: 14 }, (_, i) => 1 / factorial(13 - i));
const ARTANH_SERIES = Float64Array.from({ length: 11 }, (_, i) => 1 / (21 - 2 * i));

/** By Horner's rule. The highest power's coefficient comes first. */
export function polynomial(coefficients: Float64Array, x: number): number {
  let value = coefficients[0];
  for (let i = 1; i < coefficients.length; i++) value = value * x + coefficients[i];
  return value;
}

function twoTo(power: number): number {
  HALVES[0] = 0;
  HALVES[1] = (power + BIAS) << 20;
  return FLOAT[0];
}

/** The natural logarithm, to about 15 digits. */
export function log(x: number): number {
  if (!(x > 0 && x < Infinity)) return x === 0 ? -Infinity : x > 0 ? x : NaN;
  if (x < SMALLEST_NORMAL) return log(x * twoTo(SUBNORMAL_SHIFT)) - SUBNORMAL_SHIFT * Math.LN2;
  FLOAT[0] = x;
  let power = (HALVES[1] >> 20) - BIAS;
  HALVES[1] = (HALVES[1] & 0xfffff) | (BIAS << 20);
  let mantissa = FLOAT[0];
  if (mantissa > Math.SQRT2) {
    mantissa /= 2;
    power++;
  }
  // The series of 2 artanh(s).
  const s = (mantissa - 1) / (mantissa + 1);
  return 2 * s * polynomial(ARTANH_SERIES, s * s) + power * Math.LN2;
}

/** The exponential, to about 13 digits; 0 where it would be under 1e-307. */
export function exp(x: number): number {
  if (!(Math.abs(x) < 708)) return x < 0 ? 0 : x * Infinity;
  const power = Math.floor(x * Math.LOG2E + 0.5);
  return polynomial(EXP_SERIES, x - power * Math.LN2) * twoTo(power);
}
