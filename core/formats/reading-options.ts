import { z } from 'zod';

const decimalMark = z.enum(['.', ',']);
const dateOrder = z.enum(['dmy', 'mdy', 'ymd']);

/** How to read a source. Whatever is absent is guessed. Recipes store this. */
export const readingOptionsSchema = z.strictObject({
  sheet: z.string().optional(),
  /** Counts from 1, as the spreadsheet does; 0 means that the table has no header. */
  headerRow: z.int().min(0).optional(),
  encoding: z.string().optional(),
  separator: z.string().length(1).optional(),
  decimalMark: decimalMark.optional(),
  dateOrder: dateOrder.optional(),
  columns: z
    .array(
      z.strictObject({
        name: z.string(),
        type: z.enum(['number', 'date', 'text']).optional(),
        decimalMark: decimalMark.optional(),
        dateOrder: dateOrder.optional(),
      }),
    )
    .optional(),
});

export type ReadingOptions = z.infer<typeof readingOptionsSchema>;
