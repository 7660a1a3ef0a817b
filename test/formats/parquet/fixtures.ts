import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { SchemaElement } from 'hyparquet';
import { parquetWriteBuffer, type ParquetWriteOptions } from 'hyparquet-writer';

/** Made by files/make.sql. */
export const DUCKDB = ['uncompressed', 'snappy', 'gzip', 'brotli', 'zstd', 'lz4', 'deltas'];

export const duckdbFile = (name: string) =>
  readFileSync(join(import.meta.dirname, 'files', `${name}.parquet`));

export const parquetFile = (options: Omit<ParquetWriteOptions, 'writer'>) =>
  Buffer.from(parquetWriteBuffer(options));

/** A file of one column, `x`. */
export function columnFile(
  element: Partial<SchemaElement>,
  data: unknown[],
  options: Partial<ParquetWriteOptions> = {},
) {
  const schema = [
    { name: 'root', num_children: 1 },
    { name: 'x', repetition_type: 'OPTIONAL' as const, ...element },
  ];
  return parquetFile({ schema, columnData: [{ name: 'x', data }], statistics: false, ...options });
}
