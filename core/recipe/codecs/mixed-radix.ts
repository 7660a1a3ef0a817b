/** An amount written in fields of mixed radix, as 1:05:30 or 2019-Q3 is. */
export interface Notation {
  /** Its groups are the fields. */
  readonly pattern: RegExp;
  /** For each field, what one step of it is worth. */
  readonly placeValues: readonly number[];
  /** For each field, the number that it counts from; 0 where absent. */
  readonly origins?: readonly number[];
}

/** 1:05 as 65. NaN for a text that is not in the notation. */
export function readAmount(text: string, { pattern, placeValues, origins = [] }: Notation): number {
  const fields = pattern.exec(text)?.slice(1);
  if (!fields) return NaN;
  const steps = fields.map((digits, at) => Number(digits.replace(',', '.')) - (origins[at] ?? 0));
  return steps.reduce((sum, own, at) => sum + own * placeValues[at], 0);
}

/** 65 as 1 and 5. */
export function fieldsOf(amount: number, { placeValues, origins = [] }: Notation): number[] {
  return placeValues.map((placeValue, at) => {
    const nextLarger = Math.min(...placeValues.filter((other) => other > placeValue));
    return Math.floor((amount % nextLarger) / placeValue) + (origins[at] ?? 0);
  });
}

/** `template` is the text before, between and after the fields. */
export function fillTemplate(template: readonly string[], fields: readonly string[]): string {
  return fields.reduce((text, digits, at) => text + digits + template[at + 1], template[0]);
}
