import type { ChartConfiguration, Plugin, ScaleOptions } from 'chart.js';
import type { TextTable } from '../../../core/wording/chart-table.ts';
import { axisTitle, token } from '../../charts/chart-js.ts';
import type { Run } from '../../state/runs.svelte.ts';
import { methodName, shortMethodName } from '../../wording/names.ts';
import { scoreOf } from '../results.ts';

const POINT_RADIUS = 7;
const LABEL_WIDTH = 96;
const LABEL_HEIGHT = 14;

function nameOf({ number, settings }: Run): string {
  return `${number}. ${methodName(settings.recipe)}`;
}

export function tradeOffTable(runs: readonly Run[]): TextTable {
  return {
    head: ['Run', 'Privacy', 'Usefulness'],
    rows: runs.map((run) => [
      nameOf(run),
      `${scoreOf(run, 'privacy')}`,
      `${scoreOf(run, 'utility')}`,
    ]),
  };
}

/** Names each point. Runs often score alike, so a name moves down until it has room. */
function pointLabels(runs: readonly Run[]): Plugin {
  const [colour, font] = [token('ink'), `600 11px ${token('font')}`];
  return {
    id: 'point-labels',
    afterDatasetsDraw(chart) {
      const placed: { x: number; y: number }[] = [];
      Object.assign(chart.ctx, { fillStyle: colour, font, textBaseline: 'middle' });
      runs.forEach(({ number, settings }, at) => {
        const point = chart.getDatasetMeta(0).data[at];
        const spot = { x: point.x + POINT_RADIUS + 5, y: point.y };
        const collides = ({ x, y }: typeof spot): boolean =>
          Math.abs(x - spot.x) < LABEL_WIDTH && Math.abs(y - spot.y) < LABEL_HEIGHT;
        while (placed.some(collides)) spot.y += 1;
        placed.push(spot);
        chart.ctx.fillText(`${number}. ${shortMethodName(settings.recipe)}`, spot.x, spot.y);
      });
    },
  };
}

/** The review gives each privacy verdict a third of the scale. */
function verdictBands(): Plugin {
  const bands = (['pass', 'caution', 'stop'] as const).map((verdict) => ({
    name: `Privacy checks: ${verdict}`,
    ink: token(verdict),
    wash: token(`${verdict}-wash`),
  }));
  const font = `600 11px ${token('font')}`;
  return {
    id: 'verdict-bands',
    beforeDraw({ ctx, chartArea: { left, top, width, height } }) {
      const third = height / bands.length;
      bands.forEach(({ name, ink, wash }, at) => {
        ctx.fillStyle = wash;
        ctx.fillRect(left, top + at * third, width, third - 1);
        Object.assign(ctx, { fillStyle: ink, font, textBaseline: 'middle' });
        ctx.fillText(name, left + 10, top + (at + 0.5) * third);
      });
    },
  };
}

function scoreAxis(title: string): ScaleOptions<'linear'> {
  return {
    min: 0,
    max: 100,
    title: axisTitle(title),
    ticks: { stepSize: 25 },
    grid: { display: false },
  };
}

export function tradeOffConfig(runs: readonly Run[], current: Run): ChartConfiguration {
  const isInUse = ({ number }: Run): boolean => number === current.number;
  const dataset = {
    data: runs.map((run) => ({ x: scoreOf(run, 'utility'), y: scoreOf(run, 'privacy') })),
    // The other runs are rings, so that they never hide the one in use.
    backgroundColor: runs.map((run) => (isInUse(run) ? token('release') : 'transparent')),
    borderColor: runs.map((run) => token(isInUse(run) ? 'release' : 'ink-soft')),
    borderWidth: 1.5,
    pointRadius: POINT_RADIUS,
    pointHoverRadius: POINT_RADIUS + 1,
    clip: false as const,
  };
  return {
    type: 'scatter',
    data: { labels: runs.map(nameOf), datasets: [dataset] },
    options: {
      layout: { padding: { top: 10, right: LABEL_WIDTH } },
      scales: { x: scoreAxis('Usefulness'), y: scoreAxis('Privacy') },
    },
    plugins: [verdictBands(), pointLabels(runs)],
  };
}
