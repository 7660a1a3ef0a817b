import type { HeatChart } from '../../../wording/chart.ts';
import { formatValue } from '../../../wording/numbers.ts';
import { markup, type Content, type Markup } from '../markup.ts';
import { canvas, fitted, label, slantedLabel, widthOf } from './frame.ts';

/** Brown to teal, since blue and orange mean source and release everywhere else. */
const NEGATIVE = [140, 81, 10];
const POSITIVE = [1, 102, 94];
const UNDEFINED = '#d5d9de';
const LARGEST_CELL = 26;
const LABEL_HEIGHT = 9;
const KEY_STEPS = [-1, -0.75, -0.5, -0.25, 0, 0.25, 0.5, 0.75, 1];
const KEY_CELL = 12;

function colourOf(share: number): string {
  if (!Number.isFinite(share)) return UNDEFINED;
  const depth = Math.min(1, Math.abs(share));
  const channels = (share < 0 ? NEGATIVE : POSITIVE).map((full) => 250 + (full - 250) * depth);
  return `rgb(${channels.map(Math.round).join()})`;
}

function square(x: number, y: number, size: number, share: number): Markup {
  return markup`<rect x="${x}" y="${y}" width="${size}" height="${size}" fill="${colourOf(share)}"/>`;
}

function colourKey(limit: number, middle: number, y: number): Content {
  const half = (KEY_STEPS.length * KEY_CELL) / 2;
  return [
    label(middle - half - 4, y + 9, 'end', formatValue(-limit, 'number')),
    KEY_STEPS.map((share, i) => square(middle - half + i * KEY_CELL, y, KEY_CELL, share)),
    label(middle + half + 4, y + 9, 'start', formatValue(limit, 'number')),
  ];
}

export function heatChart(chart: HeatChart, width: number): Markup {
  const { labels, limit } = chart;
  const labelWidth = Math.min(widthOf(labels), width * 0.28);
  const left = labelWidth + 10;
  const cell = Math.min(LARGEST_CELL, (width - left - 2) / Math.max(1, labels.length));
  const side = cell * labels.length;
  const stride = Math.ceil(LABEL_HEIGHT / cell);
  const keyTop = side + labelWidth * 0.87 + 18;
  const drawing = [
    chart.values.map((row, i) =>
      row.map((value, j) => square(left + j * cell, i * cell, cell, (value ?? NaN) / limit)),
    ),
    labels.map((name, i) => {
      const [text, middle] = [fitted(name, labelWidth), (i + 0.5) * cell + 3];
      return (
        i % stride === 0 && [
          label(left - 4, middle, 'end', text),
          slantedLabel(left + middle, side + 6, 60, text),
        ]
      );
    }),
    colourKey(limit, left + side / 2, keyTop),
  ];
  return canvas(chart, width, keyTop + KEY_CELL + 2, drawing);
}
