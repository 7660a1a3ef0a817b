// Rules name fields by their position. Each holds wherever the cells that it names are filled.

export interface Term {
  readonly field: number;
  readonly weight: number;
}

/** total = offset + the weighted sum of the parts. */
export interface SumRule {
  readonly kind: 'sum';
  readonly total: number;
  readonly parts: readonly Term[];
  readonly offset: number;
  /** As in a spreadsheet's SUM, a blank part adds nothing. */
  readonly blankIsZero: boolean;
}

export interface OrderRule {
  readonly kind: 'order';
  readonly earlier: number;
  readonly later: number;
}

/** The value of `to` can be looked up from that of `from`. */
export interface LookupRule {
  readonly kind: 'determines';
  readonly from: number;
  readonly to: number;
  /** Ascending. Stretch i of `from` ends at limit i and gives outcome i; NaN leaves `to` free. */
  readonly limits: Float64Array;
  readonly outcomes: Float64Array;
}

export type Rule = SumRule | OrderRule | LookupRule;

export function fieldsOf(rule: Rule): number[] {
  if (rule.kind === 'sum') return [rule.total, ...rule.parts.map((part) => part.field)];
  return rule.kind === 'order' ? [rule.earlier, rule.later] : [rule.from, rule.to];
}

/** The fields whose values are worked out from others. */
export function derivedFields(rules: readonly Rule[]): Set<number> {
  return new Set(
    rules.flatMap((rule) => {
      if (rule.kind === 'order') return [];
      return rule.kind === 'sum' ? rule.total : rule.to;
    }),
  );
}

const SUM_TOLERANCE = 1e-12;

/** By how much the parts exceed the total: 0 within rounding error, or where a blank excuses it. */
export function excessOf(
  { total, parts, offset, blankIsZero }: SumRule,
  read: (field: number) => number,
): number {
  let excess = offset - read(total);
  let size = Math.abs(excess);
  for (const { field, weight } of parts) {
    const term = weight * read(field);
    if (blankIsZero && Number.isNaN(term)) continue;
    excess += term;
    size += Math.abs(term);
  }
  return Math.abs(excess) > SUM_TOLERANCE * size ? excess : 0;
}
