import type { SchemaElement } from 'hyparquet';
import type { Progress } from '../../base/progress.ts';
import {
  BLANK_CODE,
  DAY_MS,
  type Column,
  type DateColumn,
  type NumberColumn,
  type Table,
} from '../../table/table.ts';
import { kindToWrite } from '../dataset/date-kind.ts';
import { splitWords } from './flat-columns.ts';

/** The library holds a row group's cells as objects. */
const GROUP = { cells: 1_000_000, rows: 100_000 };

type Value = number | bigint | boolean | Uint8Array | string;

interface Stored {
  readonly element: Omit<SchemaElement, 'name'>;
  readonly convert: (value: number) => Value;
}

const HOLDS = {
  INT32: (value: number) => (value | 0) === value,
  INT64: Number.isSafeInteger,
  FLOAT: (value: number) => Math.fround(value) === value,
};
/** The types to try for each type of the source, before a double. */
const WIDER = {
  INT32: ['INT32', 'INT64'],
  INT64: ['INT64'],
  FLOAT: ['FLOAT'],
  DOUBLE: [],
} as const;

function storedNumbers({ values, declared }: NumberColumn): Stored {
  const holdsAll = (type: keyof typeof HOLDS): boolean =>
    values.every((value) => Number.isNaN(value) || HOLDS[type](value));
  const type = WIDER[declared?.parquet?.type ?? 'INT32'].find(holdsAll) ?? 'DOUBLE';
  return { element: { type }, convert: type === 'INT64' ? BigInt : Number };
}

function storedDates(column: DateColumn): Stored {
  const kind = kindToWrite(column);
  if (kind === 'date') {
    const element = {
      type: 'INT32',
      converted_type: 'DATE',
      logical_type: { type: 'DATE' },
    } as const;
    return { element, convert: (time) => time / DAY_MS };
  }
  const clock = {
    isAdjustedToUTC: column.declared?.parquet?.isUtc ?? false,
    unit: 'MILLIS',
  } as const;
  return kind === 'time'
    ? { element: { type: 'INT32', logical_type: { type: 'TIME', ...clock } }, convert: Number }
    : {
        element: { type: 'INT64', logical_type: { type: 'TIMESTAMP', ...clock } },
        convert: BigInt,
      };
}

function storedOf(column: Column): Stored {
  if (column.type === 'number') return storedNumbers(column);
  if (column.type === 'date') return storedDates(column);
  const { labels, cells } = column;
  if (cells === 'boolean' && labels.every((label) => label === 'TRUE' || label === 'FALSE')) {
    return { element: { type: 'BOOLEAN' }, convert: (code) => labels[code] === 'TRUE' };
  }
  const element = {
    type: 'BYTE_ARRAY',
    converted_type: 'UTF8',
    logical_type: { type: 'STRING' },
  } as const;
  return { element, convert: (code) => labels[code] };
}

function cellsOf(
  column: Column,
  { convert }: Stored,
  start: number,
  end: number,
): (Value | null)[] {
  const isText = column.type === 'text';
  return Array.from((isText ? column.codes : column.values).subarray(start, end), (cell) =>
    Number.isNaN(cell) || (isText && cell === BLANK_CODE) ? null : convert(cell),
  );
}

/** A flat table under Snappy, with no statistics and no key-value metadata. */
export async function* parquetOf(table: Table, progress: Progress): AsyncGenerator<Buffer> {
  // Loaded only here, so that the command starts quickly.
  const { ByteWriter, ParquetWriter } = await import('hyparquet-writer');
  const columns = splitWords(table).flat();
  const stored = columns.map(storedOf);
  const schema: SchemaElement[] = [
    { name: 'schema', num_children: columns.length },
    ...columns.map(({ name }, i) => ({
      name,
      repetition_type: 'OPTIONAL' as const,
      ...stored[i].element,
    })),
  ];
  const writer = new ByteWriter();
  const file = new ParquetWriter({
    writer,
    schema,
    statistics: false,
    createdBy: 'Spectral Anonymizer',
  });
  const written = (): Buffer => {
    const bytes = Buffer.from(writer.getBytes());
    writer.index = 0;
    return bytes;
  };
  const step = Math.min(GROUP.rows, Math.ceil(GROUP.cells / columns.length));
  for (let start = 0; start < table.rowCount; start += step) {
    progress(start / table.rowCount);
    const columnData = columns.map((column, i) => ({
      name: column.name,
      data: cellsOf(column, stored[i], start, start + step),
      offsetIndex: false,
    }));
    await file.write({ columnData, rowGroupSize: step });
    yield written();
  }
  await file.finish();
  yield written();
}
