import { z } from 'zod';

const decimalMark = z.enum(['.', ',']);
const dateOrder = z.enum(['dmy', 'mdy', 'ymd']);
const readOrSkip = z.enum(['read', 'skip']);

const columnOptions = z.strictObject({
  name: z.string(),
  type: z.enum(['number', 'date', 'text']).optional(),
  decimalMark: decimalMark.optional(),
  dateOrder: dateOrder.optional(),
  /** The latest year that a two-digit year can stand for. */
  lastYear: z.int().min(1900).max(2199).optional(),
  /** What NA, ? and the like are in a column of text. */
  blankWords: z.enum(['blank', 'label']).optional(),
  /** Labels that differ only in case, spacing or a final point. */
  similarLabels: z.enum(['keep', 'merge']).optional(),
});

const settings = z.strictObject({
  sheet: z.string().optional(),
  encoding: z.string().optional(),
  /** A line feed means that there is one column and so no separator. */
  separator: z.string().length(1).optional(),
  /** Counts from 1, as the spreadsheet does; 0 means that the table has no header. */
  headerRow: z.int().min(0).optional(),
  /** How many rows, from `headerRow` down, are joined into the names. */
  headerHeight: z.int().min(1).optional(),
  /** Filled rows left out between the header and the data, such as units. */
  skipRows: z.int().min(0).optional(),
  /** Filled rows left out at the end, such as totals and notes. */
  footerRows: z.int().min(0).optional(),
  hiddenRows: readOrSkip.optional(),
  hiddenColumns: readOrSkip.optional(),
  /** For the columns whose own cells leave it open, as is `dateOrder`. */
  decimalMark: decimalMark.optional(),
  dateOrder: dateOrder.optional(),
  columns: z.array(columnOptions).optional(),
});

/** How to read a source. Whatever is absent is guessed. Recipes store this. */
export const readingOptionsSchema = settings.extend({
  /**
   * All that an earlier reading settled on, and the start of that file's SHA-256. On another
   * file it is only a preference, which gives way to what that file shows. `unconfirmed` holds
   * choices made for another file, which are asked about until they are answered for this one.
   */
  settled: settings.extend({ file: z.string(), unconfirmed: settings.optional() }).optional(),
});

export type ReadingOptions = z.infer<typeof readingOptionsSchema>;
export type Settings = z.infer<typeof settings>;
export type ColumnOptions = z.infer<typeof columnOptions>;
export type DecimalMark = z.infer<typeof decimalMark>;
export type DateOrder = z.infer<typeof dateOrder>;
export type FileOption = Exclude<keyof Settings, 'columns'>;
export type ColumnOption = Exclude<keyof ColumnOptions, 'name'>;
