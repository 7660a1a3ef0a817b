import type { Series, SeriesChart } from '../../../wording/chart.ts';
import { linearScale, type Scale } from '../../../wording/chart-scale.ts';
import { formatValue } from '../../../wording/numbers.ts';
import { markup, type Markup } from '../markup.ts';
import { canvas, COLOURS, fitted, label, legend, slantedLabel, widthOf } from './frame.ts';

const TOP = 18;
const LONGEST_LABEL = 84;
const SLANT = 50;
/** How far a slanted label reaches down, and how far apart two must stand. */
const SLANT_DROP = Math.sin((SLANT * Math.PI) / 180);
const SLANT_SPACING = 12;

interface Plot {
  readonly left: number;
  readonly right: number;
  readonly bottom: number;
  /** The width that each label has to itself. */
  readonly band: number;
  readonly y: Scale;
}

const middleOf = ({ left, band }: Plot, position: number): number => left + band * (position + 0.5);

function plotOf(chart: SeriesChart, width: number): Plot {
  const bottom = TOP + Math.min(100, width * 0.3);
  const y = linearScale([0, ...chart.series.flatMap((series) => series.values)], [bottom, TOP]);
  const left = Math.max(30, widthOf(y.ticks.map((tick) => formatValue(tick, chart.unit))) + 12);
  const right = width - 6;
  return { left, right, bottom, y, band: (right - left) / Math.max(1, chart.labels.length) };
}

function valueAxis(chart: SeriesChart, { left, right, y }: Plot): Markup[] {
  return y.ticks.map((tick) => {
    const at = y.place(tick);
    return markup`<path class="${tick === 0 ? 'axis' : 'grid'}" d="M${left} ${at}H${right}"/>
      ${label(left - 4, at + 3, 'end', formatValue(tick, chart.unit))}`;
  });
}

/** Level where the labels fit, else slanted, and thinned out where even those would collide. */
function labelAxis(labels: readonly string[], plot: Plot): { drawing: Markup[]; height: number } {
  const longest = Math.min(widthOf(labels), LONGEST_LABEL);
  const level = widthOf(labels) < plot.band || longest < 18;
  const stride = Math.ceil((level ? longest + 1 : SLANT_SPACING) / plot.band);
  const drawing = labels.flatMap((text, i) => {
    if (i % stride !== 0) return [];
    const x = middleOf(plot, i);
    if (level) return label(x, plot.bottom + 12, 'middle', text);
    return slantedLabel(x + 3, plot.bottom + 9, SLANT, fitted(text, Math.min(longest, x * 1.5)));
  });
  return { drawing, height: level ? 16 : 14 + longest * SLANT_DROP };
}

function bars(series: Series, place: number, seriesCount: number, plot: Plot): Markup {
  const width = Math.min(26, (plot.band * 0.8) / seriesCount);
  const outlines = series.values.map((value, i) => {
    const x = middleOf(plot, i) + width * (place - seriesCount / 2);
    return (
      Number.isFinite(value) &&
      markup`M${x} ${plot.y.place(0)}V${plot.y.place(value)}h${width}V${plot.y.place(0)}z`
    );
  });
  return markup`<path fill="${COLOURS[series.tone]}" d="${outlines}"/>`;
}

function line(series: Series, plot: Plot): Markup {
  const points = series.values.map(
    (value, i) => Number.isFinite(value) && markup`${middleOf(plot, i)},${plot.y.place(value)} `,
  );
  return markup`<polyline class="line ${series.tone}" stroke="${COLOURS[series.tone]}" points="${points}"/>`;
}

export function seriesChart(chart: SeriesChart, width: number): Markup {
  const plot = plotOf(chart, width);
  const labels = labelAxis(chart.labels, plot);
  const xLabel = chart.xLabel === chart.title ? '' : fitted(chart.xLabel, width);
  const height = plot.bottom + labels.height + (xLabel ? 14 : 0);
  const drawing = [
    label(0, 8, 'start', chart.yLabel),
    valueAxis(chart, plot),
    chart.series.map((series, i) =>
      chart.kind === 'bars' ? bars(series, i, chart.series.length, plot) : line(series, plot),
    ),
    labels.drawing,
    label(width / 2, height - 4, 'middle', xLabel),
  ];
  return markup`${legend(chart.series)}${canvas(chart, width, height, drawing)}`;
}
