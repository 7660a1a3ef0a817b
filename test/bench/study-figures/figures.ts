import { markup } from '../../../core/audit/report/markup.ts';
import type { StudyCell } from '../../../core/study/cell.ts';
import { curve, figure } from './layout.ts';

export const GRID = { n: [25, 50, 100, 200, 400, 800, 1600], p: [2, 3, 6] };

const N_AXIS = 'Rows in a dataset, n (logarithmic)';
const LARGEST_MATCH_PERCENT = 50;

// Okabe and Ito's colours, which stay apart for colour-blind readers.
const PAPER_LINES = [
  { variant: 'P', colour: '#0072b2', mark: 'm-3.2 0a3.2 3.2 0 1 0 6.4 0a3.2 3.2 0 1 0-6.4 0' },
  { variant: 'J', colour: '#d55e00', mark: 'm-3-3h6v6h-6z' },
  { variant: 'O', colour: '#009e73', mark: 'm0-4l4 7h-8z' },
].map((line) => ({ ...line, mode: 'paper', label: line.variant }));
const MOMENTS_LINES = PAPER_LINES.map(({ variant, colour }) => {
  return { variant, colour, mode: 'moments', dashed: true, label: `${variant}, moments mode` };
});
const ORIGINAL_LINE = {
  variant: 'original',
  mode: 'original',
  colour: '#1b2430',
  dashed: true,
  label: 'The original, and moments mode with any variant',
};

const TITLES = {
  'normal-distinct': 'Normal data, distinct variances',
  'normal-equal': 'Normal data, equal variances',
  'poisson-distinct': 'Poisson data, distinct variances',
  'poisson-equal': 'Poisson data, equal variances',
};

export function figuresOf(cells: StudyCell[]): [name: string, svg: string][] {
  const of = (name) => cells.filter(({ distribution }) => distribution === name);
  return [
    ...Object.entries(TITLES).map(([name, title]) => [name, errorFigure(of(name), title)]),
    ['euc', eucFigure(of('normal-distinct'))],
    ['matches', matchFigure(of('normal-distinct'))],
  ];
}

function errorFigure(cells, title) {
  const lines = [...PAPER_LINES, ORIGINAL_LINE];
  const yValues = cells.map((cell) => cell.covarianceRelativeError);
  return figure({
    title,
    subtitle:
      "Relative error of the estimates' covariance matrix against its limit. At zero, the theorem holds.",
    legend: lines,
    xLabel: N_AXIS,
    panelHeight: 160,
    rows: [
      {
        label: 'Means (Theorem 1)',
        panels: curvePanels(cells, 'meanRelativeError', lines, yValues),
      },
      {
        label: 'Covariances (Theorem 2)',
        panels: curvePanels(cells, 'covarianceRelativeError', lines, yValues),
      },
    ],
  });
}

function eucFigure(cells) {
  const lines = [...PAPER_LINES, ...MOMENTS_LINES];
  return figure({
    title: 'Distance to the nearest original row',
    subtitle: `${TITLES['normal-distinct']}. Farther is more private. Each panel has its own scale.`,
    legend: lines,
    xLabel: N_AXIS,
    panelHeight: 250,
    rows: [{ label: 'EUC', panels: curvePanels(cells, 'euc', lines) }],
  });
}

function matchFigure(cells) {
  return figure({
    title: 'Released rows that equal an original row',
    subtitle: `${TITLES['normal-distinct']}, paper mode.`,
    legend: PAPER_LINES.map((line) => ({ ...line, isBar: true })),
    xLabel: "Share of a dataset's rows that match",
    panelHeight: 120,
    rows: GRID.p.map((p) => ({
      label: 'Share of datasets',
      panels: [25, 100, 400].map((n) => matchPanel(cells, n, p)),
    })),
  });
}

function curvePanels(cells, field, lines, yValues?) {
  const share = (i) => i / (GRID.n.length - 1);
  return GRID.p.map((p) => ({
    title: `p = ${p}`,
    xTicks: GRID.n.map((n, i) => [share(i), `${n}`]),
    yValues: yValues ?? cells.filter((cell) => cell.p === p).map((cell) => cell[field]),
    draw: (x, y) =>
      lines.map((line) => {
        const points = GRID.n.map((n, i) => [x(share(i)), y(cellOf(cells, line, n, p)[field])]);
        return curve(points, line);
      }),
  }));
}

function matchPanel(cells, n, p) {
  // The three variants' bars for "no match" stand side by side, in slots of their own.
  const slots = { none: 2.2, before: 10 };
  const share = (percent) => (percent + slots.before) / (LARGEST_MATCH_PERCENT + slots.before);
  const bars = PAPER_LINES.flatMap((line, k) => {
    const { matchHistogram, privacyDatasets } = cellOf(cells, line, n, p);
    return matchHistogram.slice(0, LARGEST_MATCH_PERCENT + 1).map((datasets, percent) => {
      const from = percent === 0 ? k * slots.none - slots.before : percent - 1;
      const to = percent === 0 ? from + slots.none : percent;
      return { from, to, height: datasets / privacyDatasets, colour: line.colour };
    });
  });
  // The tallest go first, so that none hides another.
  const shown = bars.filter(({ height }) => height > 0).sort((a, b) => b.height - a.height);
  const bar = ({ from, to, height, colour }, x, y) =>
    markup`<path d="M${x(share(from))} ${y(0)}V${y(height)}H${x(share(to)) - 0.5}V${y(0)}z" fill="${colour}"/>`;
  return {
    title: `n = ${n}, p = ${p}`,
    xTicks: [
      [share(-6.7), 'none'],
      ...[10, 20, 30, 40, 50].map((tick) => [share(tick), `${tick}%`]),
    ],
    yValues: [1],
    yLabel: (tick) => `${Math.round(tick * 100)}%`,
    draw: (x, y) => shown.map((each) => bar(each, x, y)),
  };
}

function cellOf(cells, { variant, mode }, n, p) {
  return cells.find((c) => c.variant === variant && c.mode === mode && c.n === n && c.p === p);
}
