import type { Figure, Finding, Review, ReviewOptions } from '../../../review/finding.ts';
import { formatInterval, formatValue } from '../../../wording/numbers.ts';
import { listed, quoted } from '../../../wording/text.ts';
import { badge, section, table } from '../blocks.ts';
import { gallery } from '../charts/gallery.ts';
import { markup, type Content, type Markup } from '../markup.ts';

/** A finding with more charts than this may run over a page break. */
const MOST_CHARTS_UNBROKEN = 3;

const AREAS: Record<Finding['area'], { title: string; lead: string }> = {
  privacy: {
    title: 'Privacy findings',
    lead: 'Each check tries something that a holder of the release could try. The reference is what fresh rows from the same population would score: a figure near it gives nothing away. Where a figure is an estimate, it raises a caution or a stop only if its whole interval lies past the threshold; but membership passes only if its estimate and the top of its interval are low too. The verdict is never better than the worst result here.',
  },
  utility: {
    title: 'Utility findings',
    lead: 'These checks ask whether an analysis of the release would agree with one of the source. A poor result misleads analysts but exposes nobody, so it gives a caution at most.',
  },
};

function figureTable(figures: readonly Figure[]): Content {
  const rows = figures.map(({ label, value, interval, reference, unit }) => [
    label,
    formatValue(value, unit),
    interval ? formatInterval(interval, unit) : '–',
    reference === undefined ? '–' : formatValue(reference, unit),
  ]);
  return (
    rows.length > 0 && table('figures', ['Measure', 'Figure', '95% interval', 'Reference'], rows)
  );
}

function finding(check: Finding): Markup {
  const length = check.charts.length > MOST_CHARTS_UNBROKEN ? 'long' : 'short';
  return markup`<article class="${length}" id="check-${check.id}">
    <div class="together">
      <h3>${check.title} ${badge(check.status)}</h3>
      <p class="question">${check.question}</p>
      <p>${check.summary}</p>
      ${check.remedy && markup`<p class="remedy"><strong>Remedy:</strong> ${check.remedy.text}</p>`}
      ${figureTable(check.figures)}
    </div>
    ${gallery(check.charts)}
    ${check.status !== 'skipped' && markup`<p class="note method"><strong>Method.</strong> ${check.method} ${check.sampled}</p>`}
  </article>\n`;
}

function attacker({ secret, known = [] }: ReviewOptions): Content {
  return (
    secret !== undefined &&
    known.length > 0 &&
    markup`<p class="lead">The simulated attacker knows ${listed(known.map(quoted), 20)} of each
      person, and tries to learn ${quoted(secret)}.</p>`
  );
}

export function findings({ checks, options }: Review, area: Finding['area']): Markup {
  const { title, lead } = AREAS[area];
  return section(title, [
    markup`<p class="lead">${lead}</p>`,
    area === 'privacy' && attacker(options),
    checks.filter((check) => check.area === area && check.applies !== false).map(finding),
  ]);
}
