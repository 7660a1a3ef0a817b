import type { Finding } from '../../../review/finding.ts';
import { conditionColumns } from '../../../wording/left-out.ts';
import { counted, listed } from '../../../wording/text.ts';
import { badge, facts, section, table } from '../blocks.ts';
import { markup, type Content, type Markup } from '../markup.ts';
import type { ReportSubject, UnreviewedSubject } from '../subject.ts';

const longDate = new Intl.DateTimeFormat('en-GB', { dateStyle: 'long', timeZone: 'UTC' });

function momentOf(iso: string): string {
  return `${longDate.format(new Date(iso))}, ${iso.slice(11, 16)} UTC`;
}

function tallyOf(checks: readonly Finding[], area: Finding['area']): string {
  const run = checks.filter((check) => check.area === area && check.status !== 'skipped');
  const passed = run.filter((check) => check.status === 'pass');
  return `${passed.length} of ${counted(run.length, `${area} check`)} passed`;
}

function outcome({ review, release, signOff }: ReportSubject): Content {
  if (!release) return markup`<p><strong>No release was written.</strong></p>`;
  return (
    review.verdict === 'stop' &&
    signOff?.acceptedRisk !== undefined &&
    markup`<p><strong>The release was exported against this verdict.</strong>
      The reason given: <q>${signOff.acceptedRisk}</q></p>`
  );
}

function verdict(subject: ReportSubject): Markup {
  const { checks, headline, verdict } = subject.review;
  const skipped = checks.filter(
    (check) => check.status === 'skipped' && check.applies !== false,
  ).length;
  const notRun = skipped > 0 && `; ${counted(skipped, 'check')} did not run`;
  return markup`<div class="verdict ${verdict}">
    <p class="eyebrow">Verdict ${badge(verdict)}</p>
    <p class="headline">${headline}</p>
    ${outcome(subject)}
    <p class="note">${tallyOf(checks, 'privacy')} and ${tallyOf(checks, 'utility')}${notRun}.
      These are measurements: they do not rule out every attack, nor make data anonymous in law.</p>
  </div>`;
}

function linkedFacts({ recipe, release, linked = [] }: UnreviewedSubject): [string, Content][] {
  return linked.map(({ release: { rowCount, sha256 } }, at) => [
    `Linked table ${recipe?.linked?.[at].name}`,
    markup`${counted(rowCount, 'row')}, in ${sha256 === release?.sha256 ? 'the same file' : markup`the file with the SHA-256 <code>${sha256}</code>`}`,
  ]);
}

export function identity(subject: UnreviewedSubject): Markup {
  const { release, signOff, digest } = subject;
  const where = subject.recipe?.where;
  const size =
    release && `${counted(release.rowCount, 'row')}, ${counted(release.columnCount, 'column')}`;
  return facts([
    ['Release', size],
    ['SHA-256 of the file', release && markup`<code>${release.sha256}</code>`],
    ...linkedFacts(subject),
    ['Rows used', where && `Those that meet a condition on ${listed(conditionColumns(where))}`],
    ['Signed off by', signOff && (signOff.name || 'Not signed')],
    ['Purpose', signOff && (signOff.purpose || 'Not stated')],
    ['Accepted risk', signOff?.acceptedRisk],
    ['Digest of the record', digest && markup`<code>${digest}</code>`],
  ]);
}

export function heading({ appVersion, createdAt }: UnreviewedSubject): Markup {
  return markup`<header>
    <h1>Disclosure review</h1>
    <p class="note">Spectral Anonymizer ${appVersion} · ${momentOf(createdAt)}</p>
  </header>`;
}

/** The first page: the verdict, which file it is about and who answers for it. */
export function opening(subject: ReportSubject): Markup {
  return markup`${heading(subject)}
  ${verdict(subject)}${identity(subject)}`;
}

export function overview(checks: readonly Finding[]): Markup {
  const tableOf = (area: Finding['area'], heading: string): Content => {
    const rows = checks
      .filter((check) => check.area === area && check.applies !== false)
      .map(({ id, title, question, summary, status }) => [
        markup`<a href="#check-${id}">${title}</a>`,
        status === 'caution' || status === 'stop' ? markup`<strong>${summary}</strong>` : question,
        badge(status),
      ]);
    return (
      rows.length > 0 &&
      table('overview', [heading, 'What it asks, or what it found', 'Result'], rows)
    );
  };
  return section('The checks at a glance', [
    tableOf('privacy', 'Privacy'),
    tableOf('utility', 'Utility'),
  ]);
}
