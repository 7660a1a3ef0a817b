import { clamp } from '../../stats/clamp.ts';
import { ranked } from '../../stats/lists.ts';
import { dot, runningSums } from '../../stats/moments.ts';
import { normalQuantile } from '../../stats/normal.ts';
import type { Margin } from './margin.ts';

/** How a margin's segments become scores, of mean 0 and variance 1, and bins for the trees. */
export interface Scale {
  /** The score in the middle of each segment, and its rise with the value there. */
  readonly middles: Float64Array;
  readonly slopes: Float64Array;
  readonly binOf: Uint8Array;
  readonly binCount: number;
}

const MOST_BINS = 250;

/** A blend of rank and value, since analysts correlate both. Nominal labels have only a rank. */
export function scaleOf(margin: Margin, valueWeight: number): Scale {
  const { shares } = margin;
  const standardised = (numbers: Float64Array): { scores: Float64Array; unit: number } => {
    const mean = dot(numbers, shares);
    const squares = numbers.map((x) => (x - mean) * (x - mean));
    const unit = Math.sqrt(dot(squares, shares)) || 1;
    return { scores: numbers.map((x) => (x - mean) / unit), unit };
  };
  const below = runningSums(shares);
  const ranks = standardised(shares.map((share, i) => below[i] + share / 2));
  const widthOf = (i: number): number =>
    margin.kind === 'smooth' ? margin.edges[i + 1] - margin.edges[i] : 0;
  const values = standardised(
    margin.kind === 'smooth'
      ? shares.map((_, i) => margin.edges[i] + widthOf(i) / 2)
      : margin.values,
  );
  const weight = margin.kind === 'nominal' ? 0 : valueWeight;
  const blend = standardised(
    ranks.scores.map((rank, i) => rank + weight * (values.scores[i] - rank)),
  );
  const slopes = shares.map((share, i) =>
    widthOf(i) > 0
      ? (((1 - weight) * share) / widthOf(i) / ranks.unit + weight / values.unit) / blend.unit
      : 0,
  );
  const binOf = binsOf(margin, MOST_BINS);
  return { middles: blend.scores, slopes, binOf, binCount: Math.min(shares.length, MOST_BINS) + 1 };
}

/** Each segment's bin, from 1. Past `most`, rare labels share the last, and amounts share with neighbours. */
function binsOf({ kind, shares }: Margin, most: number): Uint8Array {
  const bins = new Uint8Array(shares.length);
  if (kind !== 'nominal')
    return bins.map((_, i) => 1 + Math.floor(i * Math.min(1, most / bins.length)));
  ranked([...shares.keys()], (i) => shares[i]).forEach(
    (i, place) => (bins[i] = Math.min(place + 1, most)),
  );
  return bins;
}

/** The share of the rows from which a spike counts as large. */
export const LARGE_SPIKE = 0.01;
const MOST_LARGE_SPIKES = 4;
export const MOST_CLASSES = 40;

/** Each segment's class: its label or large spike, from 1; 0 for an amount that is neither. */
export function classesOfSegments(margin: Margin): Uint8Array {
  if (margin.kind !== 'smooth') return binsOf(margin, MOST_CLASSES);
  const spikes = margin.spikes
    .slice(0, MOST_LARGE_SPIKES)
    .filter((i) => margin.shares[i] >= LARGE_SPIKE);
  const classes = new Uint8Array(margin.shares.length);
  spikes.forEach((segment, rank) => (classes[segment] = rank + 1));
  return classes;
}

/** Each segment's squared normal score, at a variance of about 1: how far out in either tail it lies. */
export function tailScoresOf({ shares }: Margin): Float64Array {
  const below = runningSums(shares);
  return shares.map((share, i) => {
    const deviate = normalQuantile(clamp(below[i] + share / 2, 0.002, 0.998));
    return (deviate * deviate - 1) / Math.SQRT2;
  });
}
