import type { RowShape, Sample } from './sample.ts';

const ISO_DAY = /^\d{4}-\d\d-\d\d$/;
const YEAR = /^(19|20)\d\d$/;

function stepsOf(texts: readonly string[]): number[] {
  const points = texts.map((text) => (ISO_DAY.test(text) ? Date.parse(text) : Number(text)));
  return points.slice(1).map((point, i) => point - points[i]);
}

/** Whether a row's values are years, days or waves across the top, unlike those under them. */
export function isSeries(sample: Sample, { row, looks }: RowShape): boolean {
  const columns = looks.flatMap((look, c) => (look === 'value' ? c : []));
  if (columns.length < 2 || row + 1 === sample.grid.rowCount) return false;
  const [own, below] = [row, row + 1].map((each) => columns.map((c) => sample.text(each, c)));
  const steps = stepsOf(own);
  if (!steps.every((step) => step > 0)) return false;
  for (const pattern of [YEAR, ISO_DAY]) {
    if (own.every((text) => pattern.test(text))) return !below.some((text) => pattern.test(text));
  }
  const isEven = steps.every((step) => step === steps[0]);
  const isLikeNext = stepsOf(below).every((step, i) => step === steps[i]);
  return columns.length > 2 && isEven && !isLikeNext && (looks.includes('word') || own[0] === '0');
}
