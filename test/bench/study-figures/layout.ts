import { markup } from '../../../core/audit/report/markup.ts';
import { linearScale } from '../../../core/wording/chart-scale.ts';

const WIDTH = 920;
const MARGIN = { top: 112, left: 72, right: 28, bottom: 16 };
const GAP = { across: 48, down: 62 };
const INK = '#1b2430';
const MUTED = '#515c6b';
const RULE = '#e3e7ec';

/**
 * A titled grid of panels. `rows` holds `{label, panels}`, and each panel is
 * `{title, xTicks: [share, label][], yValues, yLabel?, draw(x, y)}`, where `x` places a share of the
 * panel's width and `y` a value.
 */
export function figure({ title, subtitle, legend, xLabel, rows, panelHeight }) {
  const across = rows[0].panels.length;
  const width = (WIDTH - MARGIN.left - MARGIN.right - GAP.across * (across - 1)) / across;
  const height = MARGIN.top + rows.length * (panelHeight + GAP.down) + MARGIN.bottom;
  const body = rows.map(({ label, panels }, row) => {
    const top = MARGIN.top + row * (panelHeight + GAP.down);
    const boxOf = (i) => ({
      left: MARGIN.left + i * (width + GAP.across),
      top,
      width,
      height: panelHeight,
    });
    return markup`<text transform="translate(26 ${top + panelHeight / 2}) rotate(-90)" text-anchor="middle">${label}</text>
${panels.map((content, i) => panel(content, boxOf(i)))}`;
  });
  return markup`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${height}" width="${WIDTH}" height="${height}" role="img" font-family="Inter, Segoe UI, Helvetica Neue, Liberation Sans, Arial, sans-serif" font-size="12" fill="${MUTED}">
<title>${title}</title>
<rect width="${WIDTH}" height="${height}" rx="8" fill="#fff"/>
<text x="16" y="30" font-size="18" font-weight="700" fill="${INK}">${title}</text>
<text x="16" y="50" font-size="13">${subtitle}</text>
${legendOf(legend)}
${body}
<text x="${(WIDTH + MARGIN.left - MARGIN.right) / 2}" y="${height - 32}" text-anchor="middle">${xLabel}</text>
</svg>`.source;
}

/** A line with a mark at each point. Marks differ in shape, so that colour is not needed. */
export function curve(points, { colour, mark, dashed }) {
  const path = points.map(([x, y]) => markup`${x},${y} `);
  return markup`<polyline points="${path}" fill="none" stroke="${colour}" stroke-width="${dashed ? 1.5 : 2}" stroke-linejoin="round"${dashed && markup` stroke-dasharray="5 4"`}/>
${mark && points.map(([x, y]) => markup`<path d="M${x} ${y}${mark}" fill="${colour}"/>`)}`;
}

function legendOf(entries) {
  let left = 16;
  return entries.map((entry) => {
    const x = left;
    left += 56 + entry.label.length * 6.2;
    const swatch = entry.isBar
      ? markup`<rect x="${x + 14}" y="68" width="12" height="12" rx="2" fill="${entry.colour}"/>`
      : [
          curve(
            [
              [x, 74],
              [x + 26, 74],
            ],
            { ...entry, mark: undefined },
          ),
          curve([[x + 13, 74]], entry),
        ];
    return markup`${swatch}<text x="${x + 32}" y="78" fill="${INK}">${entry.label}</text>`;
  });
}

function panel({ title, xTicks, yValues, yLabel = (tick) => +tick.toFixed(6), draw }, box) {
  const bottom = box.top + box.height;
  const scale = linearScale([0, ...yValues], [bottom, box.top]);
  const x = (share) => box.left + 8 + share * (box.width - 16);
  const grid = scale.ticks.map((tick) => {
    const y = scale.place(tick);
    return markup`<path d="M${box.left} ${y}h${box.width}" stroke="${tick === 0 ? MUTED : RULE}"/><text x="${box.left - 6}" y="${y + 4}" text-anchor="end" font-size="11">${`${yLabel(tick)}`}</text>`;
  });
  const ticks = xTicks.map(
    ([share, label]) =>
      markup`<text x="${x(share)}" y="${bottom + 17}" text-anchor="middle" font-size="11">${label}</text>`,
  );
  return markup`<text x="${box.left}" y="${box.top - 9}" font-weight="700" fill="${INK}">${title}</text>
${grid}${ticks}
${draw(x, scale.place)}
`;
}
