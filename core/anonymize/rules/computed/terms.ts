/** 0.99999999999997 as 1. */
export function tidy(value: number): number {
  const short = Number(value.toPrecision(6));
  return Math.abs(short - value) <= 1e-8 * Math.abs(value) ? short : value;
}

/** A term times a factor, spelled as a division where that is shorter: [minutes]/60. */
export function scaled(term: string, factor: number): string {
  if (factor === 1) return term;
  const divisor = tidy(1 / factor);
  return String(divisor).length < String(factor).length
    ? `${term}/${divisor}`
    : `${term}*${factor}`;
}

/** Weighted terms and a constant added up. With `skipsBlanks` they are a SUM, as in a spreadsheet. */
export function addedUp(
  terms: readonly (readonly [term: string, weight: number])[],
  constant: number,
  skipsBlanks: boolean,
): string {
  const parts = [...terms]
    .sort(([, a], [, b]) => Math.sign(b) - Math.sign(a))
    .map(([term, weight]) => (weight < 0 ? '-' : '') + scaled(term, Math.abs(weight)));
  const plus = (sum: string, part: string): string =>
    part.startsWith('-') ? `${sum} - ${part.slice(1)}` : `${sum} + ${part}`;
  const sum = skipsBlanks ? `SUM(${parts.join(', ')})` : parts.reduce(plus);
  return constant === 0 ? sum : plus(sum, String(constant));
}
