import { z } from 'zod';
import { PURCHASES, type Purchase } from '../../wording/guarantee.ts';

export const guaranteeSchema = z.object({ epsilon: z.number(), delta: z.number() });

/** What a private release cost, and what each part bought. The guarantee covers all of it. */
export const budgetSchema = guaranteeSchema.extend({
  /** The whole, in zero-concentrated terms. */
  rho: z.number(),
  expenses: z.array(
    z.object({
      buys: z.enum(Object.keys(PURCHASES) as Purchase[]),
      column: z.string().optional(),
      rho: z.number(),
    }),
  ),
});

export type Budget = z.infer<typeof budgetSchema>;
export type Expense = Budget['expenses'][number];
