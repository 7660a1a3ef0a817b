import type { Column } from '../../table/table.ts';
import { counted, listed, quoted } from '../../wording/text.ts';
import { blankInfinities } from '../dataset/infinities.ts';
import type { Dataset } from '../dataset/dataset.ts';
import { tellerOf } from '../dataset/tell.ts';
import { MOST_CELLS, pastLimit } from '../limits.ts';
import type { Plan } from '../plan.ts';
import { isUserDefined } from '../sas/formats.ts';
import type { Original } from '../source.ts';
import { columnOf } from './column-of.ts';
import { decoded } from './decode.ts';
import { sourceNames, type NameRules } from './names.ts';
import { countsPeriods, timeScaleOf } from './time-scale.ts';
import type { Variable } from './variable.ts';

/** What a reader found, with every string still in the file's bytes. */
export interface Found {
  readonly rowCount: number;
  readonly variables: readonly Variable[];
  readonly encoding?: string;
}

const PERIODS: Partial<Record<string, string>> = {
  w: 'weeks since 1960',
  m: 'months since 1960',
  q: 'quarters since 1960',
  h: 'half-years since 1960',
  b: 'the days of a business calendar',
};

function tellOf(column: Column, plan: Plan): void {
  const { name, declared = {} } = column;
  const [, unit = ''] = /^%-?t(.)/.exec(declared.stata?.format ?? '') ?? [];
  const tell = tellerOf(plan.notices, name);
  if (column.type === 'date' && unit === 'C') {
    tell('info', 'leap-seconds', 'counts leap seconds, so its times show up to 27 seconds late.');
  }
  if (declared.sas && isUserDefined(declared.sas) && !plan.isRelease) {
    const cause = `has the format ${declared.sas.name}, whose labels SAS keeps in a catalog apart from this file`;
    tell(
      'info',
      'catalog-labels',
      `${cause}, so its codes show. An .xpt release keeps the format.`,
    );
  }
  if (column.type !== 'number') return;
  if (PERIODS[unit]) tell('info', 'periods', `counts ${PERIODS[unit]}, and is read as numbers.`);
  const kind = timeScaleOf(declared)?.kind;
  if (kind === 'time') tell('info', 'durations', 'holds durations, which are read as seconds.');
  else if (kind && !countsPeriods(declared)) {
    const cause = 'has the format of a date but values outside the years 0 to 9999';
    tell(
      'warning',
      'not-dates',
      `${cause}, so it is read as numbers. Declare those values missing.`,
    );
  }
  const named = declared.codes?.filter((each) => each.isAmount && each.valueLabel !== each.label);
  if (named?.length && !plan.isRelease) {
    const examples = named.map(({ code, valueLabel = '' }) => `${code} for ${quoted(valueLabel)}`);
    const which = `${counted(named.length, 'labelled code')}: ${listed(examples, 3)}`;
    tell('info', 'codes-as-amounts', `is read as numbers, and so are its ${which}.`);
  }
}

/** The source's columns; without its table, what its reading settled of them. */
function columnsOf(
  original?: Original,
): Pick<Column, 'name' | 'type' | 'declared' | 'description'>[] {
  const settled = original?.reading.settled?.columns ?? [];
  const typed = settled.flatMap(({ name, type }) => (type ? { name, type } : []));
  return [...(original?.table?.columns ?? typed)];
}

export function datasetOf(
  found: Found,
  rules: NameRules,
  plan: Plan,
  original: Original | undefined,
): Dataset {
  // Each variable looks through its labels, and thousands of them can share one long set.
  const labelCount = found.variables.reduce((sum, each) => sum + each.valueLabels.size, 0);
  if (labelCount > MOST_CELLS) throw pastLimit('texts');
  const variables = decoded(found.variables, found.encoding, plan);
  const sources = new Map(columnsOf(original).map((column) => [column.name, column]));
  const names = original
    ? sourceNames(variables, [...sources.values()], rules)
    : variables.map(({ name }) => name);
  const column: Dataset['column'] = (index, name) => {
    const variable = { ...variables[index], name };
    if (variable.type === 'numeric') blankInfinities(variable.values, name, plan);
    const isPeriod = countsPeriods(variable.declared);
    // A recipe that had such a column as numbers keeps it so.
    const before = isPeriod ? plan.preferredColumn(name).type : undefined;
    const chosen = plan.firmColumn(name).type ?? before;
    const made = columnOf(variable, { chosen, source: sources.get(name) });
    tellOf(made, plan);
    if (isPeriod) return { column: made, types: ['date', 'number', 'text'] };
    const isCoded = variable.type === 'numeric' && made.type === 'text';
    return { column: made, ...(isCoded && { types: ['number', 'text'] }) };
  };
  return { rowCount: found.rowCount, names, column };
}
