import { clamp } from '../../stats/clamp.ts';
import { shareEstimate, Z_95, type Estimate } from '../../stats/estimate.ts';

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
export function lowerBoundOf({ excess }: Excess): number {
  return excess.interval[0] + excess.value / 1000;
}

export interface Returns {
  /** Sample uniques: values or rows that one source row alone holds. */
  readonly uniques: number;
  /** Those of them that the release gives back. */
  readonly returned: number;
  /** Source rows that would give back a unique, were they released and not in the source. */
  readonly selfHits: number;
}

/**
 * How many uniques come back beyond chance. By Good and Turing's argument, a fresh sample of the
 * source's size hits uniques `selfHits` times. `sizeRatio` is released rows over source rows.
 * A release with smoother values than a sample's wastes fewer hits on the same unique; `evenness`,
 * from 0 to 1, is how much of that advantage the chance level's interval allows for.
 */
export function returnsBeyondChance(
  { uniques, returned, selfHits }: Returns,
  sizeRatio: number,
  evenness = 0,
): Excess {
  // Hits come in pairs, whose number is Poisson.
  const pairs = selfHits / 2;
  const reach = Z_95 * Math.sqrt(pairs + Z_95 ** 2 / 4);
  const centre = pairs + Z_95 ** 2 / 2;
  const level = (count: number, even = 0): number => {
    const hitsEach = (2 * Math.max(0, count) * sizeRatio) / Math.max(1, uniques);
    return (1 - even) * (1 - Math.exp(-hitsEach)) + even * Math.min(1, hitsEach);
  };
  const interval = [level(centre - reach), level(centre + reach, evenness)] as const;
  return excessOf(shareEstimate(returned, uniques), { value: level(pairs), interval });
}
