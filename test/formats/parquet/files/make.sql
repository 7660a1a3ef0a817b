-- The files beside this one are what DuckDB 1.5 writes for it. Every value is made up.
CREATE TABLE t AS SELECT
  i::INTEGER AS id,
  CASE WHEN i % 7 > 0 THEN (i * 1000003 - 50000000)::BIGINT END AS big,
  (i / 8)::DOUBLE AS eighth,
  (i * 0.07)::DECIMAL(9, 2) AS price,
  (-i * 0.001)::DECIMAL(30, 3) AS wide,
  CASE WHEN i % 5 > 0 THEN ['ä', 'b', '한'][i % 3 + 1] END AS letter,
  'row ' || i AS note,
  i % 3 = 0 AS third,
  DATE '1969-12-01' + i::INTEGER AS day,
  TIMESTAMP '1969-12-31 23:00:00' + to_milliseconds(i * 60001) AS moment,
  TIME '00:00:00' + to_seconds(i * 61) AS clock
FROM range(100) r(i);
COPY t TO 'uncompressed.parquet' (COMPRESSION uncompressed);
COPY t TO 'snappy.parquet' (COMPRESSION snappy);
COPY t TO 'gzip.parquet' (COMPRESSION gzip);
COPY t TO 'brotli.parquet' (COMPRESSION brotli);
COPY t TO 'zstd.parquet' (COMPRESSION zstd);
COPY t TO 'lz4.parquet' (COMPRESSION lz4_raw);
COPY t TO 'deltas.parquet' (COMPRESSION uncompressed, PARQUET_VERSION v2);
