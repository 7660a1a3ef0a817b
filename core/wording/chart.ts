/** Decides a series' colour, the same in the window and in the report. */
export type Tone = 'source' | 'release' | 'reference';

export interface Series {
  readonly name: string;
  readonly tone: Tone;
  readonly values: readonly number[];
}

/** `share` runs from 0 to 1 and is shown as a percentage. */
export type Unit = 'share' | 'count' | 'number';

/** Side-by-side bars or overlaid lines, one value a label. Histograms are bars. */
export interface SeriesChart {
  readonly kind: 'bars' | 'lines';
  readonly title: string;
  readonly xLabel: string;
  readonly yLabel: string;
  readonly unit: Unit;
  readonly labels: readonly string[];
  readonly series: readonly Series[];
}

/** Estimates with their intervals along one axis, and marks such as thresholds across it. */
export interface IntervalChart {
  readonly kind: 'intervals';
  readonly title: string;
  readonly xLabel: string;
  readonly unit: Unit;
  readonly rows: readonly {
    readonly label: string;
    readonly tone: Tone;
    readonly value: number;
    readonly low: number;
    readonly high: number;
  }[];
  readonly marks: readonly { readonly label: string; readonly value: number }[];
}

/** A square matrix on a scale from -`limit` to `limit`; null where a cell is undefined. */
export interface HeatChart {
  readonly kind: 'heat';
  readonly title: string;
  readonly labels: readonly string[];
  readonly values: readonly (readonly (number | null)[])[];
  readonly limit: number;
}

/** Aggregates only: any chart may be printed in the report. */
export type Chart = SeriesChart | IntervalChart | HeatChart;
