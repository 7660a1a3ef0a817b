import { createHash } from 'node:crypto';
import { markup } from './markup.ts';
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
  const styleHash = createHash('sha256').update(STYLE.source).digest('base64');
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
  return markup`<!doctype html>
<html lang="en-GB">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'sha256-${styleHash}'; base-uri 'none'; form-action 'none'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Disclosure review</title>
<style>${STYLE}</style>
</head>
<body><main>
${sections}
</main></body>
</html>
`.source;
}
