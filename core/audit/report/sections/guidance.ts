import type { Review } from '../../../review/finding.ts';
import { bullets, section, table } from '../blocks.ts';
import { markup, type Content, type Markup } from '../markup.ts';
import type { ReportSubject, UnreviewedSubject } from '../subject.ts';

const LIMITS = [
  'The checks measure known attacks. Passing them does not rule out others, and gives no mathematical guarantee such as differential privacy.',
  'Whether the release is personal data in law depends on who receives it and what else they hold. That judgement stays with the steward.',
  'The release keeps the statistics of the source, so it tells what is true of groups of people, and a fact about a group can bear on each of its members.',
  'Several rows count as one person’s or household’s only where “What was done” says so. Ties between different people, such as relatives in two households, are not protected as one.',
  'Releases add up: two from the same people can reveal more together than either does alone. The review knows only of those in the history that it was given.',
  'Column names, the number of people, common labels and values that many people share can be released as they are. Paper and moments mode keep counts exactly too.',
];

export function analystAdvice({ trust, distrust }: Review['advice']): Content {
  const column = (heading: string, items: readonly string[]): Content =>
    items.length > 0 && markup`<div><h3>${heading}</h3>${bullets(items)}</div>`;
  const columns = [column('Trust the release for', trust), column('Do not trust it for', distrust)];
  return (
    columns.some(Boolean) &&
    section('Advice for analysts', markup`<div class="advice">${columns}</div>`)
  );
}

export function limits(): Markup {
  return section(
    'What this review does not show',
    markup`<div class="limits">${bullets(LIMITS)}</div>`,
  );
}

export function thresholdTable({ thresholds, review }: ReportSubject): Markup {
  const titles = new Map(review.checks.map((check) => [check.id, check.title]));
  const rows = thresholds.map(({ check, measure, caution, stop, reason }, i) => [
    [
      check !== thresholds[i - 1]?.check &&
        markup`<strong>${titles.get(check) ?? check}</strong><br>`,
      measure,
    ],
    caution,
    stop,
    reason,
  ]);
  return section('Thresholds', [
    markup`<p class="lead">An estimate crosses a limit only when its whole 95% interval does, so that chance raises no alarm. Membership is judged more strictly, as its rows say.</p>`,
    table('thresholds', ['Measure', 'Caution', 'Stop', 'Why'], rows),
  ]);
}

export function howToCheck({ release, digest }: UnreviewedSubject): Content {
  const withRecord = markup`<p>The steward’s audit record holds the settings and the secret key, and
    is as confidential as the source. With it, an auditor can confirm the file, make the release
    again from the source, and repeat the review. The digest that this command prints must be the
    one on the first page:</p>
    <p><code>spectral-anon verify RECORD --release FILE --original SOURCE</code></p>`;
  return (
    release &&
    section(
      'How to check this report',
      markup`<p>The report is about the one file whose SHA-256 stands on the first page. Compute it
        with <code>certutil -hashfile FILE SHA256</code> on Windows or
        <code>shasum -a 256 FILE</code> elsewhere. Saving the file again changes it. If a
        certificate came with it, <code>spectral-anon verify CERTIFICATE</code> checks this report
        too, and shows which key signed.</p>
        ${digest !== undefined && withRecord}`,
    )
  );
}
