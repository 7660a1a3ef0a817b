import { htmlPage } from './page.ts';
import { privateSections } from './private-report.ts';
import { findings } from './sections/findings.ts';
import { analystAdvice, howToCheck, limits, thresholdTable } from './sections/guidance.ts';
import { opening, overview } from './sections/opening.ts';
import { howItWasMade, unknownProvenance } from './sections/provenance.ts';
import { STYLE } from './style.ts';
import type { ReportSubject } from './subject.ts';

/** One HTML page that loads and runs nothing. Anyone who may see the release may see it. */
export function reportHtml(subject: ReportSubject): string {
  const { checks, advice } = subject.review;
  const sections = privateSections(subject) ?? [
    opening(subject),
    overview(checks),
    limits(),
    subject.recipe ? howItWasMade(subject) : unknownProvenance(),
    analystAdvice(advice),
    findings(subject.review, 'privacy'),
    findings(subject.review, 'utility'),
    thresholdTable(subject),
    howToCheck(subject),
  ];
  return htmlPage('Disclosure review', STYLE, sections);
}
