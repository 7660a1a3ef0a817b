import { z } from 'zod';
import { recipeSchema, ROLES } from '../recipe/recipe.ts';
import { PLACES, type Finding, type Review } from '../review/finding.ts';
import type { Chart } from '../wording/chart.ts';

/** JSON has no NaN or infinity: both are stored as null and come back as NaN. */
const measured = z
  .number()
  .nullable()
  .transform((value) => value ?? NaN);
const texts = z.array(z.string());
const unit = z.enum(['share', 'count', 'number']);
const tone = z.enum(['source', 'release', 'reference']);
const verdict = z.enum(['pass', 'caution', 'stop']);

const chart: z.ZodType<Chart> = z.discriminatedUnion('kind', [
  z.object({
    kind: z.enum(['bars', 'lines']),
    title: z.string(),
    xLabel: z.string(),
    yLabel: z.string(),
    unit,
    labels: texts,
    series: z.array(z.object({ name: z.string(), tone, values: z.array(measured) })),
  }),
  z.object({
    kind: z.literal('intervals'),
    title: z.string(),
    xLabel: z.string(),
    unit,
    rows: z.array(
      z.object({ label: z.string(), tone, value: measured, low: measured, high: measured }),
    ),
    marks: z.array(z.object({ label: z.string(), value: measured })),
  }),
  z.object({
    kind: z.literal('heat'),
    title: z.string(),
    labels: texts,
    values: z.array(z.array(z.number().nullable())),
    limit: measured,
  }),
]);

export const changeSchema = z.object({
  ...recipeSchema
    .pick({ variant: true, mode: true, groupSize: true, protection: true, units: true })
    .partial().shape,
  roles: z.array(z.object({ column: z.string(), role: z.enum(ROLES) })).optional(),
});

const finding: z.ZodType<Finding> = z.object({
  id: z.string(),
  area: z.enum(['privacy', 'utility']),
  title: z.string(),
  question: z.string(),
  status: z.enum([...verdict.options, 'skipped']),
  applies: z.literal(false).optional(),
  summary: z.string(),
  figures: z.array(
    z.object({
      label: z.string(),
      unit,
      value: measured,
      interval: z.tuple([measured, measured]).optional(),
      reference: measured.optional(),
    }),
  ),
  charts: z.array(chart),
  remedy: z
    .object({
      text: z.string(),
      action: z.object({ label: z.string(), change: changeSchema }).optional(),
      goTo: z
        .object({ label: z.string(), place: z.enum(PLACES), column: z.string().optional() })
        .optional(),
    })
    .optional(),
  method: z.string(),
  sampled: z.string().optional(),
});

export const reviewOptionsSchema = z.object({
  secret: z.string().optional(),
  known: texts.optional(),
  regression: z
    .object({
      outcome: z.string(),
      predictors: texts,
      event: z.object({ column: z.string(), value: z.string().optional() }).nullish(),
    })
    .optional(),
});

export const storedReviewSchema: z.ZodType<Review> = z.object({
  verdict,
  headline: z.string(),
  checks: z.array(finding),
  options: reviewOptionsSchema,
  scores: z.object({ privacy: measured, utility: measured }),
  advice: z.object({ trust: texts, distrust: texts }),
});

/** The review as it may leave the app. Only the fields named above pass, so no `confidential`. */
export function shareableReview(review: Review): Review {
  return storedReviewSchema.parse(JSON.parse(JSON.stringify(review)));
}

/** The review for the steward's own screen, with the findings as measured on the true source. */
export function stewardsReview(review: Review): Review {
  const checks = review.checks.map((check) => ({ ...check, ...check.confidential?.ofSource }));
  return shareableReview({ ...review, checks });
}
