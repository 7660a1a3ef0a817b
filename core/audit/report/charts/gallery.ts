import type { Chart } from '../../../wording/chart.ts';
import { count } from '../../../wording/text.ts';
import { markup, type Content, type Markup } from '../markup.ts';
import { heatChart } from './heat.ts';
import { intervalChart } from './intervals.ts';
import { seriesChart } from './series.ts';

/** A chart for each of hundreds of columns would bury the findings. */
const MOST_CHARTS = 24;
const MOST_SMALL_MAP_LABELS = 15;

/** A chart's width in its own units, by charts a row, so that all text prints at one size. */
const WIDTHS = { one: 660, two: 322, three: 210 };

function drawChart(chart: Chart, width: number): Markup {
  if (chart.kind === 'heat') return heatChart(chart, width);
  return chart.kind === 'intervals' ? intervalChart(chart, width) : seriesChart(chart, width);
}

function layoutFor(charts: readonly Chart[]): keyof typeof WIDTHS {
  if (charts.length === 1) return 'one';
  const areSmallMaps = charts.every(
    (c) => c.kind === 'heat' && c.labels.length <= MOST_SMALL_MAP_LABELS,
  );
  const areManyBars = charts.length > 4 && charts.every((chart) => chart.kind === 'bars');
  return areSmallMaps || areManyBars ? 'three' : 'two';
}

export function gallery(charts: readonly Chart[]): Content {
  if (charts.length === 0) return false;
  const layout = layoutFor(charts);
  const figures = charts
    .slice(0, MOST_CHARTS)
    .map(
      (chart) =>
        markup`<figure><figcaption>${chart.title}</figcaption>${drawChart(chart, WIDTHS[layout])}</figure>`,
    );
  return [
    markup`<div class="gallery ${layout}">${figures}</div>`,
    charts.length > MOST_CHARTS &&
      markup`<p class="note">The first ${MOST_CHARTS} of ${count(charts.length)} charts are shown.</p>`,
  ];
}
