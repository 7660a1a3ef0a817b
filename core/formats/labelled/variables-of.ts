import type { Notice } from '../../base/notice.ts';
import { noProgress, type Progress } from '../../base/progress.ts';
import type { Column, Table } from '../../table/table.ts';
import { quoted } from '../../wording/text.ts';
import { textColumnFrom } from '../dataset/labels.ts';
import { tellerOf, type Tell } from '../dataset/tell.ts';
import { columnOf } from './column-of.ts';
import { fitBytes } from './fit-text.ts';
import { legalNames, variableLabelOf, type NameRules } from './names.ts';
import type { NumericVariable, StringVariable, Variable } from './variable.ts';

export type Unnamed = Omit<NumericVariable, 'name'> | Omit<StringVariable, 'name'>;

/** SPSS, Stata or SAS, as a place to put a column. */
export interface Package {
  readonly title: string;
  readonly names: NameRules;
  /** Undefined where the package has too few codes for the column. Plain text always fits. */
  variableOf(column: Column, tell: Tell): Unnamed | undefined;
}

function plainText(column: Column): Column {
  const { name, codes, labels } = column.type === 'text' ? column : textColumnFrom(column);
  return { type: 'text', name, codes, labels };
}

function variableOf(column: Column, name: string, to: Package, notices: Notice[]): Variable {
  const tell = tellerOf(notices, column.name);
  const label = variableLabelOf(column, name);
  const description = to.names.label(label);
  if (name !== column.name) {
    tell('warning', 'renamed', `is named ${quoted(name)} in the file, as ${to.title} requires.`);
  }
  if (description !== fitBytes(label, Infinity)) {
    tell('warning', 'text-cut', `has a variable label too long for ${to.title}, cut to fit.`);
  }
  const told = notices.length;
  let unnamed = to.variableOf(column, tell);
  if (!unnamed) {
    notices.length = told;
    tell(
      'warning',
      'written-as-text',
      `has more kinds of label than ${to.title} has codes for, so it is written as text.`,
    );
    unnamed = to.variableOf(plainText(column), tell);
  }
  if (!unnamed) throw new Error(`${to.title} has no variable for plain text.`);
  return { ...unnamed, name, description: description || undefined };
}

/** All that a file will hold. What is not in these variables cannot reach a release. */
export function variablesOf(
  { columns }: Table,
  to: Package,
  progress: Progress = noProgress,
): { variables: Variable[]; notices: Notice[] } {
  const notices: Notice[] = [];
  const names = legalNames(
    columns.map(({ name }) => name),
    to.names,
  );
  const variables = columns.map((column, i) => {
    progress(i / columns.length);
    return variableOf(column, names[i], to, notices);
  });
  return { variables, notices };
}

/** The table after a trip through the package's variables, under its own names. */
export function asVariables(table: Table, to: Package): Table {
  const columns = variablesOf(table, to).variables.map((variable, i) => {
    const source = table.columns[i];
    return columnOf({ ...variable, name: source.name }, { source });
  });
  return { rowCount: table.rowCount, columns };
}
