import { z } from 'zod';
import {
  changeSchema,
  reviewOptionsSchema,
  storedReviewSchema,
} from '../../core/audit/stored-review.ts';
import type { Key } from '../../core/base/key.ts';
import type { Notice } from '../../core/base/notice.ts';
import { readingOptionsSchema, type ReadingOptions } from '../../core/formats/reading-options.ts';
import { columnRecipeSchema, recipeSchema, type Recipe } from '../../core/recipe/recipe.ts';
import type { recommend } from '../../core/review/compare.ts';
import type { Scatter } from '../../core/review/scatter.ts';
import type { SideBySide } from '../../core/review/side-by-side.ts';
import type { Threshold } from '../../core/review/thresholds.ts';
import type { LeftOut } from '../../core/wording/left-out.ts';
import type { Examination } from '../../core/workflow/verify.ts';
import { draftSchema, type Draft } from './draft.ts';
import { knownKeySchema } from './known-key.ts';
import type {
  Block,
  ColumnPreview,
  FolderView,
  FormulaView,
  HistoryView,
  LinkView,
  PeopleView,
  RecordView,
  RuleView,
  RunView,
  SourceView,
} from './views.ts';

const request = z.strictObject;
const token = z.string();
const digest = z.string();
const recipe = recipeSchema;
const reading = readingOptionsSchema;

// A source or a run is named by all that it takes to make it again. So the engine may forget
// either, or die, and the steward loses only time.
const source = request({
  token,
  reading,
  sha256: z.string(),
  isLinked: z.literal(true).optional(),
});
const linked = z.array(source).optional();
const exclude = request({
  token,
  name: z.string(),
  sha256: z.string(),
  by: z.array(z.string()).min(1).optional(),
}).optional();
/** The people where absent, or else a linked table, from 1. */
const table = z.int().min(0).optional();
const run = request({
  source,
  linked,
  exclude,
  recipe,
  key: z.string(),
  options: reviewOptionsSchema,
  reviewedAt: z.iso.datetime(),
});

const stretch = request({ start: z.int().min(0), count: z.int().min(1).max(500) });
const block = { rows: stretch, columns: stretch };

/** What each engine method takes. The receiving side validates with these. */
export const requestSchemas = {
  openSource: request({
    token,
    reading,
    saved: recipe.optional(),
    people: request({ source, recipe }).optional(),
  }),
  linkableSheets: request({ source, recipe }),
  examineLinks: request({ source, linked, recipe }),
  answerGuess: request({ source, guess: z.int().min(0), value: z.union([z.string(), z.number()]) }),
  sourceCells: request({ source, ...block }),
  openList: request({ token }),
  countLeftOut: request({ source, linked, exclude, recipe }),
  countKeptPeople: request({ source, exclude, recipe }),

  loadRecipe: request({ token }),
  saveRecipe: request({ token, recipe }),
  loadDraft: request({ source }),
  keepDraft: request({ source, draft: draftSchema.nullable() }),
  listRules: request({ source, linked, recipe, table }),
  tryFormula: request({ source, recipe, column: z.string(), formula: z.string() }),
  people: request({ source, recipe }),
  previewColumn: request({ source, settings: columnRecipeSchema }),
  labelsOf: request({ source, name: z.string() }),
  applyChange: request({ recipe, change: changeSchema }),
  parseKey: request({ text: z.string() }),

  run: run.partial({ key: true }),
  releaseCells: request({ run, table, ...block }),
  scatter: request({ run, table, x: z.string(), y: z.string() }),
  sideBySide: request({ run, table, name: z.string() }),
  recommend: request({ runs: z.array(request({ recipe, review: storedReviewSchema })).min(1) }),
  thresholds: request({}),

  exportRun: request({
    run,
    token,
    runsTried: z.int().min(1),
    labelled: recipe.shape.labelled,
    codebook: z.enum(['html', 'xlsx']),
    signOff: request({
      name: z.string().trim().min(1),
      purpose: z.string().trim().min(1),
      acceptedRisk: z.string().optional(),
    }),
  }),
  history: request({}),

  saveEvidence: request({ digest, token, kind: z.enum(['record', 'report-html', 'report-pdf']) }),
  verify: request({
    record: z.union([request({ token }), request({ digest })]),
    release: token.optional(),
    original: token.optional(),
    linked: z.array(token).optional(),
    exclude: token.optional(),
    knownKeys: z.array(knownKeySchema).optional(),
  }),
};

interface Responses {
  openSource: SourceView;
  linkableSheets: string[];
  examineLinks: LinkView[];
  answerGuess: ReadingOptions;
  sourceCells: Block;
  openList: { sha256: string };
  countLeftOut: { leftOut?: LeftOut; problem?: string };
  countKeptPeople: number;

  loadRecipe: Recipe;
  saveRecipe: 'saved';
  loadDraft: Draft | null;
  keepDraft: 'saved';
  listRules: RuleView[];
  tryFormula: FormulaView;
  people: PeopleView | null;
  previewColumn: ColumnPreview;
  labelsOf: { commonest: { label: string; count: number }[]; total: number };
  applyChange: Recipe;
  parseKey: Key;

  run: RunView;
  releaseCells: Block;
  scatter: Scatter;
  sideBySide: SideBySide;
  recommend: ReturnType<typeof recommend>;
  thresholds: readonly Threshold[];

  exportRun: { record: RecordView; folder: FolderView; notices: Notice[] };
  history: HistoryView;

  saveEvidence: 'saved';
  verify: Examination;
}

export type SourceRef = z.infer<typeof source>;
export type RunRef = z.infer<typeof run>;
export type EngineMethod = keyof typeof requestSchemas;
export type EngineRequest<M extends EngineMethod> = z.infer<(typeof requestSchemas)[M]>;
export type EngineResponse<M extends EngineMethod> = Responses[M];
