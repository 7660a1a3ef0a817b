import { BLANK_CODE, type Column, type Table, type TextColumn } from '../table/table.ts';
import { pointsOf, type Points } from './points.ts';
import { rankScale, scaled, type Scale } from './scales.ts';

const BLANK_MARK = 0.5;

/**
 * Places tables with the same columns in one space. A number is one coordinate on its column's
 * scale, which is fitted to the first `fitted` tables together. A blank number lies at the centre
 * and half a unit off along an axis of its own. A label is a code, and a blank is one more label.
 */
export function embed(
  tables: readonly Table[],
  fitted = 1,
  scaleOf: (values: Float64Array) => Scale = rankScale,
): Points[] {
  const labelAxes: Int32Array[][] = [];
  const numberAxes: Float64Array[][] = [];
  tables[0].columns.forEach((first, position) => {
    const columns = tables.map((table) => table.columns[position]);
    if (isText(first)) {
      labelAxes.push(shareLabels(columns.filter(isText)).map(({ codes }) => codes));
      return;
    }
    const values = columns.flatMap((column) => (isText(column) ? [] : [column.values]));
    const scale = scaleOf(joined(values.slice(0, fitted)));
    numberAxes.push(values.map((v) => scaled(v, scale, 0)));
    if (values.some((v) => v.includes(NaN))) numberAxes.push(values.map(blankMarks));
  });
  const axes = [...labelAxes, ...numberAxes];
  return tables.map((_, table) =>
    pointsOf(
      axes.map((axis) => axis[table]),
      labelAxes.length,
    ),
  );
}

function isText(column: Column): column is TextColumn {
  return column.type === 'text';
}

function joined(parts: readonly Float64Array[]): Float64Array {
  const whole = new Float64Array(parts.reduce((sum, part) => sum + part.length, 0));
  let start = 0;
  for (const part of parts) {
    whole.set(part, start);
    start += part.length;
  }
  return whole;
}

function blankMarks(values: Float64Array): Float64Array {
  const marks = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) if (Number.isNaN(values[i])) marks[i] = BLANK_MARK;
  return marks;
}

/** The same columns with one list of labels, so that equal codes mean equal labels. */
export function shareLabels(columns: readonly TextColumn[]): readonly TextColumn[] {
  if (columns.every((column) => column.labels === columns[0].labels)) return columns;
  const labels = [...new Set(columns.flatMap((column) => column.labels))];
  const codeOf = new Map(labels.map((label, code) => [label, code]));
  return columns.map((column) => {
    const shared = column.labels.map((label) => codeOf.get(label) ?? BLANK_CODE);
    const codes = column.codes.map((code) => (code === BLANK_CODE ? code : shared[code]));
    return { ...column, codes, labels };
  });
}
