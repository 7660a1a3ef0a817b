/** Months since January 1970, with the part of the month that has passed. */
export function monthsAt(time: number): number {
  const date = new Date(time);
  const whole = 12 * (date.getUTCFullYear() - 1970) + date.getUTCMonth();
  const start = startOfMonth(whole);
  return whole + (time - start) / (startOfMonth(whole + 1) - start);
}

/** The first moment of a month, counted from January 1970. */
export function startOfMonth(months: number): number {
  return Date.UTC(1970, months);
}
