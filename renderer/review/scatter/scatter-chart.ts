import type { ChartConfiguration, ScaleOptions } from 'chart.js';
import type { Scatter } from '../../../core/review/scatter.ts';
import type { TextTable } from '../../../core/wording/chart-table.ts';
import { count } from '../../../core/wording/text.ts';
import type { ColumnHead } from '../../../electron/protocol/views.ts';
import { axisTitle, token } from '../../charts/chart-js.ts';
import { valueText } from '../../wording/dates.ts';

const BANDS = 8;
const DIGITS = 5;
/** Two hex digits after a colour: crowded points then show as a deeper shade. */
const SEE_THROUGH = '88';

export interface Pair extends Scatter {
  readonly x: ColumnHead;
  readonly y: ColumnHead;
}

type Side = 'source' | 'release';

function spelled(value: number, { type }: ColumnHead): string {
  return type === 'date'
    ? valueText(value, type).split('T')[0]
    : String(Number(value.toPrecision(DIGITS)));
}

/** Over both sides, so that the two plots can be compared by eye. */
function extent(pair: Pair, axis: 'x' | 'y'): [number, number] {
  const values = [...pair.source, ...pair.release].map((point) => point[axis]);
  return [Math.min(...values), Math.max(...values)];
}

function axisOf(pair: Pair, axis: 'x' | 'y'): ScaleOptions<'linear'> {
  const [suggestedMin, suggestedMax] = extent(pair, axis);
  const callback = (value: number | string): string => spelled(Number(value), pair[axis]);
  const ticks = { maxTicksLimit: 7, callback };
  return { suggestedMin, suggestedMax, title: axisTitle(pair[axis].name), ticks };
}

export function scatterConfig(pair: Pair, side: Side): ChartConfiguration {
  const points = { backgroundColor: token(side) + SEE_THROUGH, borderWidth: 0, radius: 2.2 };
  return {
    type: 'scatter',
    data: { datasets: [{ data: [...pair[side]], ...points }] },
    options: { events: [], scales: { x: axisOf(pair, 'x'), y: axisOf(pair, 'y') } },
  };
}

/** The cloud in words: for each band from left to right, its points and their average height. */
export function scatterTable(pair: Pair, side: Side): TextTable {
  const [least, most] = extent(pair, 'x');
  const width = (most - least) / BANDS;
  const bandOf = (x: number): number => Math.min(BANDS - 1, Math.floor((x - least) / width) || 0);
  const rows = Array.from({ length: BANDS }, (_, band) => {
    const inside = pair[side].filter(({ x }) => bandOf(x) === band);
    const mean = inside.reduce((sum, { y }) => sum + y, 0) / inside.length;
    const average = inside.length > 0 ? spelled(mean, pair.y) : '–';
    return [spelled(least + band * width, pair.x), count(inside.length), average];
  });
  return { head: [`${pair.x.name} from`, 'Points', `Average ${pair.y.name}`], rows };
}
