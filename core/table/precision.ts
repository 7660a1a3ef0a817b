import { DAY_MS, HOUR_MS } from './table.ts';

const MOST_DECIMALS = 12;
const DATE_STEPS_MS = [DAY_MS, HOUR_MS, 60_000, 1000];

/** As `Math.round`, whose branch the processor guesses wrong half of the time. */
export function roundHalfUp(value: number): number {
  return Math.abs(value) < 2 ** 52 ? Math.floor(value + 0.5) : value;
}

export function roundTo(value: number, decimals: number): number {
  const scale = 10 ** Math.abs(decimals);
  // Adding zero turns -0 into 0.
  return (decimals < 0 ? Math.round(value / scale) * scale : Math.round(value * scale) / scale) + 0;
}

/**
 * The fewest decimals that spell every value, or null where they are given at full precision.
 * A formula's last-bit error, as in 0.1 + 0.2, does not count.
 */
export function decimalsOf(values: Float64Array): number | null {
  let decimals = 0;
  let scale = 1;
  for (let i = 0; i < values.length; i++) {
    let scaled = values[i] * scale;
    while (Math.abs(scaled - roundHalfUp(scaled)) > Math.abs(scaled) * 1e-15) {
      if (++decimals > MOST_DECIMALS) return null;
      scale = 10 ** decimals;
      scaled = values[i] * scale;
    }
  }
  return decimals;
}

/** The largest of a day, an hour, a minute, a second and a millisecond that divides every date. */
export function dateStepOf(values: Float64Array): number {
  return DATE_STEPS_MS.find((step) => !values.some((value) => Math.abs(value % step) > 0)) ?? 1;
}

/** Above `low`, and at most `high`. Boundaries are round, and the nearest real value is no one's business. */
export function roundestBetween(low: number, high: number): number {
  for (let power = 15; power > -15; power--) {
    for (const lead of [5, 1]) {
      const step = Number(`${lead}e${power}`);
      const round = Number((Math.floor(high / step + 1e-9) * step).toPrecision(14));
      if (round > low) return Math.min(round, high);
    }
  }
  return high;
}
