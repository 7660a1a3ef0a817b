import { COLOURS } from './charts/frame.ts';
import { markup } from './markup.ts';

export const STYLE = markup`
:root { --ink: #1b2430; --muted: #515c6b; --rule: #d9dee5; --wash: #f4f6f8; color-scheme: light; }
.pass { --status: #14663b; --tint: #e8f5ed; }
.caution { --status: #7d4e00; --tint: #fdf3dc; }
.stop { --status: #a81f1a; --tint: #fcebea; }
.skipped { --status: #515c6b; --tint: #eef0f3; }

* { box-sizing: border-box; print-color-adjust: exact; -webkit-print-color-adjust: exact; }
body { margin: 0; background: var(--wash); color: var(--ink); overflow-wrap: anywhere;
  text-rendering: geometricPrecision;
  font: 15px/1.45 Inter, "Segoe UI", "Helvetica Neue", Arial, "Liberation Sans", sans-serif; }
main { max-width: 900px; margin: 0 auto; padding: 3em 4em; background: #fff; }
header { display: flex; flex-wrap: wrap; align-items: baseline; justify-content: space-between; }
h1 { margin: 0; font-size: 2em; letter-spacing: -0.02em; }
h2 { margin: 1.5em 0 0.5em; padding-bottom: 0.2em; border-bottom: 2px solid; font-size: 1.3em; }
h3 { margin: 1.1em 0 0.3em; font-size: 1.08em; }
p, ul, dl, table { margin: 0.55em 0; }
ul { padding-left: 1.2em; }
li { margin: 0.25em 0; }
a { color: inherit; text-decoration: none; }
a, strong { font-weight: 600; }
code { font: 0.9em Consolas, Menlo, "Liberation Mono", monospace; }
.note, .question, .lead { color: var(--muted); }
.note { font-size: 0.86em; }

.verdict { margin: 1em 0; padding: 0.5em 1.2em; border-left: 5px solid var(--status);
  background: var(--tint); }
.eyebrow { display: flex; align-items: center; gap: 0.5em; font-size: 1.15em; font-weight: 700; }
.headline { font-size: 1.25em; font-weight: 600; line-height: 1.3; }
.badge { display: inline-flex; align-items: center; gap: 0.35em; padding: 0.1em 0.6em 0.1em 0.4em;
  border-radius: 1em; background: var(--tint); color: var(--status); font-size: 0.92em;
  font-weight: 700; white-space: nowrap; }
.verdict .badge { border: 1.5px solid; background: #fff; font-size: 1em; }
.badge svg { width: 1.05em; fill: none; stroke: currentColor; stroke-width: 1.6;
  stroke-linecap: round; stroke-linejoin: round; }

dl div { display: grid; grid-template-columns: 11.5em 1fr; padding: 0.2em 0; }
dt { color: var(--muted); }
dd { margin: 0; }
table { width: 100%; border-collapse: collapse; table-layout: fixed; font-size: 0.92em; }
th, td { padding: 0.28em 0.8em 0.28em 0; border-bottom: 1px solid var(--rule); text-align: left;
  vertical-align: top; }
th { color: var(--muted); font-size: 0.92em; }
.overview, .limits { font-size: 0.88em; }
.overview td { padding-block: 0.2em; }
.overview th:first-child { width: 24%; }
.roles th:first-child { width: 27%; }
.overview th:last-child { width: 12%; }
.roles th:nth-child(2) { width: 9%; }
.figures th:first-child { width: 58%; }
.figures th:nth-child(3) { width: 19%; }
.figures td { padding-block: 0.2em; }
.figures :is(th, td):not(:first-child) { padding-right: 0; text-align: right;
  font-variant-numeric: tabular-nums; }
.figures tr:first-child td { font-weight: 600; }
.thresholds { font-size: 0.84em; }
.thresholds th:first-child { width: 32%; }
.thresholds th:last-child { width: 42%; }
.advice { display: grid; grid-auto-flow: column; grid-auto-columns: 1fr; gap: 2em; }
.advice h3 { margin-top: 0.3em; }

article { margin-top: 1.2em; }
article + article { border-top: 1px solid var(--rule); }
article h3 { display: flex; align-items: center; justify-content: space-between; margin-bottom: 0; }
.question { margin-top: 0; font-style: italic; }
.remedy { padding: 0.45em 0.8em; background: var(--wash); }

figure { display: inline-block; width: 100%; margin: 0.5em 0; vertical-align: top; }
.two figure { width: 48.8%; }
.two figure:nth-child(2n) { margin-left: 2.3%; }
.three figure { width: 31.8%; }
.three figure:not(:nth-child(3n + 1)) { margin-left: 2.2%; }
figcaption { font-size: 0.88em; font-weight: 600; }
figure svg { display: block; width: 100%; overflow: visible; fill: var(--muted); font-size: 9px; }
rect { shape-rendering: crispEdges; }
.grid { stroke: var(--rule); stroke-width: 0.7; }
.axis { stroke: var(--muted); stroke-width: 0.8; }
.mark { stroke: var(--ink); stroke-width: 0.8; stroke-dasharray: 3 2; }
.line { fill: none; stroke-width: 2; stroke-linejoin: round; }
.line.reference { stroke-dasharray: 5 3; }
.legend { margin: 0 0 0.3em; color: var(--muted); font-size: 0.76em; }
.key { display: inline-block; margin-right: 1em; }
.key::before { content: ""; display: inline-block; width: 0.8em; height: 0.8em;
  margin-right: 0.35em; background: ${COLOURS.reference}; }
.key.source::before { background: ${COLOURS.source}; }
.key.release::before { background: ${COLOURS.release}; }

@media screen and (max-width: 700px) { main { padding: 1em; } }
@page { size: A4; margin: 15mm 18mm 17mm; }
@media print {
  body { background: none; font-size: 9pt; }
  main { max-width: none; padding: 0; }
  h2, h3, .lead { break-after: avoid; }
  .short, .together, .verdict, .advice, .limits, p, figure, li, tr, dl div { break-inside: avoid; }
  .method { break-before: avoid; }
}
`;
