import { clamp, shareEstimate, Z_95, type Estimate } from '../../distance/estimate.ts';

/** A share, the share that fresh rows would give, and the part of the first that is not chance. */
export interface Excess {
  readonly seen: Estimate;
  readonly chance: Estimate;
  readonly excess: Estimate;
}

/** (seen - chance) / (1 - chance), with Newcombe's interval for the difference. */
export function excessOf(seen: Estimate, chance: Estimate): Excess {
  const gap = seen.value - chance.value;
  const down = Math.hypot(seen.value - seen.interval[0], chance.interval[1] - chance.value);
  const up = Math.hypot(seen.interval[1] - seen.value, chance.value - chance.interval[0]);
  const scaled = (part: number): number => clamp(part / Math.max(1 - chance.value, Number.EPSILON));
  return {
    seen,
    chance,
    excess: { value: scaled(gap), interval: [scaled(gap - down), scaled(gap + up)] },
  };
}

/** Orders by how surely there is an excess, and then by its size. */
export function sureness({ excess }: Excess): number {
  return excess.interval[0] + excess.value / 1000;
}

export interface Returns {
  /** Values or rows that one source row alone holds. */
  readonly singles: number;
  /** Those of them that the release gives back. */
  readonly returned: number;
  /** Source rows that would give back a single, were they released and not in the source. */
  readonly selfHits: number;
}

/**
 * How many singles come back beyond chance. By Good and Turing's argument, a fresh sample of the
 * source's size hits singles `selfHits` times. Spreading those hits evenly reaches the most singles,
 * so the chance level errs on the high side. `sizeRatio` is released rows over source rows.
 */
export function returnsBeyondChance(
  { singles, returned, selfHits }: Returns,
  sizeRatio: number,
): Excess {
  // Hits come in pairs, whose number is Poisson.
  const pairs = selfHits / 2;
  const reach = Z_95 * Math.sqrt(pairs + Z_95 ** 2 / 4);
  const level = (count: number): number =>
    1 - Math.exp((-2 * Math.max(0, count) * sizeRatio) / Math.max(1, singles));
  const centre = pairs + Z_95 ** 2 / 2;
  const chance: Estimate = {
    value: level(pairs),
    interval: [level(centre - reach), level(centre + reach)],
  };
  return excessOf(shareEstimate(returned, singles), chance);
}
