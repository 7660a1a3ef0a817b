interface Leader {
  readonly value: number;
  readonly unit: number;
}

/** The largest of `sign` times the values, one for each unit, from the largest down. */
export function extremesOf(
  values: Float64Array,
  sign: number,
  most: number,
  units: Int32Array | undefined,
): number[] {
  const leaders: Leader[] = [];
  let floor = -Infinity;
  for (let row = 0; (row = nextAbove(floor, values, sign, row)) < values.length; row++) {
    admit(leaders, { value: sign * values[row], unit: units ? units[row] : row });
    if (leaders.length > most) leaders.pop();
    if (leaders.length === most) floor = leaders[most - 1].value;
  }
  return leaders.map(({ value }) => value);
}

function nextAbove(floor: number, values: Float64Array, sign: number, from: number): number {
  const { length } = values;
  while (from < length && !(sign * values[from] > floor)) from++;
  return from;
}

/** Puts the entry in its place, unless its unit has a higher one. */
function admit(leaders: Leader[], entry: Leader): void {
  const own = leaders.findIndex(({ unit }) => unit === entry.unit);
  if (own >= 0 && leaders[own].value >= entry.value) return;
  if (own >= 0) leaders.splice(own, 1);
  const next = leaders.findIndex(({ value }) => value < entry.value);
  leaders.splice(next < 0 ? leaders.length : next, 0, entry);
}
