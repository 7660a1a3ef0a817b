import type { Notice } from '../../base/notice.ts';
import { POOLED_LABEL, type Mode } from '../../recipe/recipe.ts';
import { isoDate } from '../../table/cells.ts';
import { DAY_MS } from '../../table/table.ts';
import { percent } from '../../wording/numbers.ts';
import { counted, listed, quoted } from '../../wording/text.ts';
import { isGroupBy, isMeasure, type Field } from '../field.ts';
import type { Change } from './changes.ts';

const NOTICEABLE = 0.05;

const CODES: Record<Change['kind'], string> = {
  above: 'top-coded',
  raised: 'top-coded',
  below: 'top-coded',
  rounded: 'exceptions',
  moved: 'exceptions',
  closed: 'exceptions',
  blank: 'exceptions',
  cut: 'codes-cut',
  pooled: 'labels-pooled',
  withheld: 'labels-pooled',
  emptied: 'too-few-values',
  capped: 'extremes-capped',
};

/** What the gate did to a column, in counts. They tell of single people, so no report has them. */
export function noticesOf(field: Field, changes: readonly Change[], mode: Mode): Notice[] {
  const made = changes.filter(({ count }) => count > 0);
  return [...new Set(made.map(({ kind }) => CODES[kind]))].map((code) => {
    const own = made.filter(({ kind }) => CODES[kind] === code);
    const { share } = own.find((change) => (change.share ?? 0) >= NOTICEABLE) ?? {};
    const effect = share === undefined ? '' : ` The column’s total is ${percent(share)} lower.`;
    return {
      code: code === 'labels-pooled' && isGroupBy(field) ? 'groups-pooled' : code,
      level: effect || code === CODES.emptied || code === CODES.capped ? 'warning' : 'info',
      message: `In ${quoted(field.name)}, ${listed(own.map((change) => clauseOf(change, field, mode)))}.${effect}`,
    };
  });
}

function clauseOf({ kind, count, limit = NaN }: Change, field: Field, mode: Mode): string {
  const were = count === 1 ? 'was' : 'were';
  const isDate = field.kind === 'date';
  const values = counted(count, isDate ? 'date' : 'value');
  const cells = counted(count, 'cell');
  const cause = isGroupBy(field)
    ? 'in groups too small to protect'
    : 'with a label that too few people hold';
  switch (kind) {
    case 'above':
      return `${values} ${isDate ? 'after' : 'above'} ${spelled(limit, field)} ${were} ${isDate ? 'moved back' : 'lowered'}`;
    case 'raised':
      return `the next ${values} ${were} raised to that to keep the total`;
    case 'below':
      return `${values} ${isDate ? 'before' : 'below'} ${spelled(limit, field)} ${were} ${isDate ? 'moved forward' : 'raised'}`;
    case 'rounded':
      return isDate && isMeasure(field) && field.grid.step === DAY_MS
        ? `${counted(count, 'time of day', 'times of day')} ${were} left out`
        : `${values} ${were} rounded as the others are`;
    case 'moved':
      return `${values} that too few people share ${were} moved to the nearest common one`;
    case 'closed':
      return `${values} on a rare weekday or at a rare hour ${were} moved to a common one`;
    case 'blank':
      return `${counted(count, 'blank')} ${were} filled in from similar rows`;
    case 'cut':
      return `${counted(count, 'code')} that too few people hold ${were} cut to the first part`;
    case 'pooled':
      return `${cells} ${cause} became ${quoted(POOLED_LABEL)}`;
    case 'withheld':
      return `${cells} ${cause} ${were} too few to pool, and ${mode === 'realistic' ? `${were} filled in from similar rows` : 'became blank'}`;
    case 'emptied':
      return `only ${values} ${count === 1 ? 'is' : 'are'} given, too few to hide among one another, so it is released empty`;
    case 'capped':
      return `${values} lay so far from the rest of the column, or of its group, that the release would give it away. It was capped first, so this column's mean and spread differ from the source's`;
  }
}

function spelled(value: number, { template }: Field): string {
  if (template.type === 'date') return isoDate(value, template.format.kind).replace('T', ' ');
  return value.toLocaleString('en-US', {
    maximumSignificantDigits: 12,
    useGrouping: Math.abs(value) >= 10_000,
  });
}
