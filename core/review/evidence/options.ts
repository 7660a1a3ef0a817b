import { factsOf } from '../../recipe/detect/facts.ts';
import { anyOf, phraseOf, wholeWords } from '../../recipe/detect/words.ts';
import { correlationOf } from '../../stats/correlation.ts';
import { ranked } from '../../stats/lists.ts';
import type { Column, Table } from '../../table/table.ts';
import type { Regression, ReviewOptions } from '../finding.ts';
import { detectEvent } from '../measures/analysis/events.ts';
import { isNumeric, varies } from '../measures/columns.ts';

const MOST_KNOWN = 12;
const MOST_PREDICTORS = 4;
const MOST_CANDIDATES = 40;
/** A default predictor this close to the outcome or to another would make the fit meaningless. */
const TOO_ALIKE = 0.9;
const SENSITIVE = wholeWords(
  anyOf(`*income* salary wages? earnings debt diagnos* disease condition diabetes cancer hiv
    depress* religion outcome`),
);

/**
 * The steward's choices with defaults filled in. Choices outlive a change of recipe, so a column
 * that is no longer released is passed over, and the review says which were used.
 */
export function resolveOptions(chosen: ReviewOptions, table: Table): ReviewOptions {
  const names = new Set(table.columns.map(({ name }) => name));
  const usable = (wanted: readonly string[] = [], but?: string): string[] =>
    [...new Set(wanted)].filter((name) => names.has(name) && name !== but);
  const columns = fullestFirst(table.columns.filter(varies), table.rowCount);

  const secret =
    usable(chosen.secret === undefined ? [] : [chosen.secret])[0] ?? defaultSecret(columns);
  const known = usable(chosen.known, secret);
  const defaultKnown = usable(
    columns.map(({ name }) => name),
    secret,
  ).slice(0, MOST_KNOWN);

  const wanted = chosen.regression;
  const predictors = usable(wanted?.predictors, wanted?.outcome);
  const regression =
    wanted && names.has(wanted.outcome) && predictors.length > 0
      ? { outcome: wanted.outcome, predictors }
      : defaultRegression(columns, wanted?.outcome);
  return {
    ...(secret !== undefined && { secret, known: known.length > 0 ? known : defaultKnown }),
    ...(regression && { regression: withEvent(regression, wanted, table) }),
  };
}

/** The event that was named for this outcome, or else one that is plain. It is no predictor. */
function withEvent(
  regression: Regression,
  wanted: Regression | undefined,
  table: Table,
): Regression {
  const { outcome, predictors } = regression;
  const named = wanted?.outcome === outcome ? wanted.event : undefined;
  if (named === null) return { ...regression, event: null };
  const isUsable = table.columns.some(({ name }) => name === named?.column && name !== outcome);
  const event = isUsable ? named : detectEvent(table, outcome, predictors);
  if (!event) return regression;
  const others = predictors.filter((name) => name !== event.column);
  return { outcome, predictors: others.length > 0 ? others : predictors, event };
}

/** By the quarter of the rows that they fill, so that a few blanks do not reorder them. */
function fullestFirst(columns: readonly Column[], rowCount: number): Column[] {
  return ranked(columns, (column) => Math.ceil((4 * factsOf(column).filled) / rowCount));
}

/** A column whose name sounds sensitive, else the last, where tables tend to keep their outcome. */
function defaultSecret(columns: readonly Column[]): string | undefined {
  const fullest = Math.max(...columns.map((column) => factsOf(column).filled));
  const filled = columns.filter((column) => factsOf(column).filled >= fullest * 0.75);
  return (filled.find(({ name }) => SENSITIVE.test(phraseOf(name))) ?? filled.at(-1))?.name;
}

/** A numeric outcome on the numeric columns most related to it, or else on any other column. */
function defaultRegression(
  columns: readonly Column[],
  outcomeName?: string,
): ReviewOptions['regression'] {
  const numeric = columns.filter(isNumeric);
  const fullest = Math.max(...numeric.map((column) => factsOf(column).filled));
  const candidates = numeric
    .filter((column) => factsOf(column).filled >= fullest / 2)
    .slice(0, MOST_CANDIDATES);
  const outcome =
    numeric.find(({ name }) => name === outcomeName) ??
    candidates.find(({ name }) => SENSITIVE.test(phraseOf(name))) ??
    candidates.filter((column) => factsOf(column).distinct > 10).at(-1) ??
    candidates.at(-1);
  if (!outcome) return undefined;

  const strength = (a: Float64Array, b: Float64Array): number => Math.abs(correlationOf(a, b) ?? 1);
  const related = candidates.map((column) => ({
    column,
    size: strength(column.values, outcome.values),
  }));
  const taken = [outcome];
  for (const { column } of ranked(related, ({ size }) => size)) {
    if (taken.length > MOST_PREDICTORS) break;
    if (taken.every(({ values }) => strength(values, column.values) < TOO_ALIKE))
      taken.push(column);
  }
  const others =
    taken.length > 1 ? taken.slice(1) : columns.filter((column) => column !== outcome).slice(0, 1);
  return others.length > 0
    ? { outcome: outcome.name, predictors: others.map(({ name }) => name) }
    : undefined;
}
