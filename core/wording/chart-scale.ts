import type { IntervalChart } from './chart.ts';

export interface Scale {
  /** Round values that span the data. */
  readonly ticks: readonly number[];
  place(value: number): number;
}

const ROUND_STEPS = [1, 2, 5, 10];

/** Maps the finite `values`, widened to about `steps` round steps, on to `from` … `to`. */
export function linearScale(
  values: readonly number[],
  [from, to]: readonly [number, number],
  steps = 4,
): Scale {
  const finite = values.filter(Number.isFinite);
  const least = finite.length > 0 ? Math.min(...finite) : 0;
  const span = Math.max(least, ...finite) - least || Math.abs(least) || 1;
  const magnitude = 10 ** Math.floor(Math.log10(span / steps));
  const step = magnitude * (ROUND_STEPS.find((size) => size * magnitude >= span / steps) ?? 10);
  const first = Math.floor(least / step + 1e-9);
  const count = Math.max(1, Math.ceil((least + span) / step - 1e-9) - first);
  return {
    ticks: Array.from({ length: count + 1 }, (_, i) => (first + i) * step),
    place: (value) => from + ((value / step - first) / count) * (to - from),
  };
}

/** The axis ends at the first limit past the figures, so that those near zero can still be read. */
export function intervalAxis({ rows, marks }: IntervalChart): {
  values: number[];
  marks: IntervalChart['marks'];
} {
  const ends = rows.flatMap(({ low, value, high }) => [low, value, high]).filter(Number.isFinite);
  const finite = marks.filter(({ value }) => Number.isFinite(value));
  const reach = Math.max(...ends, finite[0]?.value ?? 0);
  const beyond = finite.map(({ value }) => value).filter((value) => value > reach);
  const next = Math.min(...beyond);
  const shown = finite.filter(({ value }) => value <= next);
  return { values: [...ends, ...shown.map(({ value }) => value)], marks: shown };
}
