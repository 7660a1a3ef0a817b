import type { IntervalChart, Tone } from '../../../wording/chart.ts';
import { intervalAxis, linearScale, type Scale } from '../../../wording/chart-scale.ts';
import { formatValue } from '../../../wording/numbers.ts';
import { markup, type Content, type Markup } from '../markup.ts';
import { canvas, COLOURS, fitted, label, legend, widthOf } from './frame.ts';

const ROW_HEIGHT = 17;
const MARK_HEIGHT = 11;
const TONE_NAMES: Record<Tone, string> = {
  source: 'Source',
  release: 'Release',
  reference: 'Reference',
};

type Row = IntervalChart['rows'][number];

function estimate(row: Row, x: Scale, y: number): Content {
  const colour = COLOURS[row.tone];
  return [
    Number.isFinite(row.low + row.high) &&
      markup`<path class="line" stroke="${colour}" d="M${x.place(row.low)} ${y}H${x.place(row.high)}"/>`,
    Number.isFinite(row.value) &&
      markup`<circle cx="${x.place(row.value)}" cy="${y}" r="3.5" fill="${colour}"/>`,
  ];
}

/** Each mark has a line of its own for its label, so that near marks stay legible. */
function mark(text: string, x: number, y: number, bottom: number, width: number): Markup {
  const fitsRight = x + widthOf([text]) + 4 < width;
  return markup`<path class="mark" d="M${x} ${y - 8}V${bottom}"/>
    ${fitsRight ? label(x + 3, y, 'start', text) : label(x - 3, y, 'end', text)}`;
}

export function intervalChart(chart: IntervalChart, width: number): Markup {
  const { rows, unit } = chart;
  const { values, marks } = intervalAxis(chart);
  const labelWidth = Math.min(widthOf(rows.map((row) => row.label)), width * 0.42);

  const x = linearScale(values, [labelWidth + 16, width - 18]);
  const top = 4 + marks.length * MARK_HEIGHT;
  const bottom = top + rows.length * ROW_HEIGHT;
  const drawing = [
    x.ticks.map((tick) => [
      markup`<path class="grid" d="M${x.place(tick)} ${top}V${bottom}"/>`,
      label(x.place(tick), bottom + 12, 'middle', formatValue(tick, unit)),
    ]),
    marks.map((m, i) => mark(m.label, x.place(m.value), (i + 1) * MARK_HEIGHT, bottom, width)),
    rows.map((row, i) => {
      const y = top + (i + 0.5) * ROW_HEIGHT;
      return [
        label(labelWidth + 6, y + 3, 'end', fitted(row.label, labelWidth)),
        estimate(row, x, y),
      ];
    }),
    label(width - 4, bottom + 26, 'end', fitted(chart.xLabel, width)),
  ];
  const tones = [...new Set(rows.map((row) => row.tone))];
  const keys = tones.length > 1 && legend(tones.map((tone) => ({ tone, name: TONE_NAMES[tone] })));
  return markup`${keys}${canvas(chart, width, bottom + 30, drawing)}`;
}
