import type { Figure, Finding } from '../../../review/finding.ts';
import { badge, section, table } from '../blocks.ts';
import { gallery } from '../charts/gallery.ts';
import { markup, type Content, type Markup } from '../markup.ts';
import { formatInterval, formatValue } from '../numbers.ts';

const AREAS: Record<Finding['area'], { title: string; lead: string }> = {
  privacy: {
    title: 'Privacy findings',
    lead: 'Each check plays a part that someone holding the release could play. A reference is what fresh rows from the same population would score: a figure near it gives nothing away. The worst result here is the verdict.',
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
  const remedyLead = check.status === 'pass' ? 'To go further:' : 'Remedy:';
  return markup`<article id="check-${check.id}">
    <div class="together">
      <h3>${check.title} ${badge(check.status)}</h3>
      <p class="question">${check.question}</p>
      <p>${check.summary}</p>
      ${check.remedy && markup`<p class="remedy"><strong>${remedyLead}</strong> ${check.remedy.text}</p>`}
      ${figureTable(check.figures)}
    </div>
    ${gallery(check.charts)}
    ${check.status !== 'skipped' && markup`<p class="note method"><strong>Method.</strong> ${check.method} ${check.sampled}</p>`}
  </article>\n`;
}

export function findings(checks: readonly Finding[], area: Finding['area']): Content {
  const { title, lead } = AREAS[area];
  const articles = checks.filter((check) => check.area === area).map(finding);
  return articles.length > 0 && section(title, markup`<p class="lead">${lead}</p>${articles}`);
}
