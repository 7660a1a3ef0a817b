import { shareableReview, stewardsReview } from '../../audit/stored-review.ts';
import type { Finding, Review } from '../../review/finding.ts';
import { hanging, margin } from './layout.ts';

function findingLines({ status, title, summary, remedy }: Finding, width: number): string[] {
  return [
    ...hanging(margin(status), `${title}: ${summary}`, width),
    ...(remedy ? hanging(margin(''), `Remedy: ${remedy.text}`, width) : []),
  ];
}

export function reviewLines(review: Review, width: number): string[] {
  const area = (name: Finding['area']): string[] =>
    stewardsReview(review)
      .checks.filter((c) => c.area === name && c.applies !== false)
      .flatMap((c) => findingLines(c, width));
  return [
    ...hanging('', `Verdict: ${review.verdict.toUpperCase()}. ${review.headline}`, width),
    ...['', 'Privacy', ...area('privacy')],
    ...['', 'Utility', ...area('utility')],
  ];
}

export function reviewJson(review: Review): Omit<Review, 'scores'> {
  const { verdict, headline, checks, options, advice } = shareableReview(review);
  return { verdict, headline, checks, options, advice };
}
