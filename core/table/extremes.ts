/** The largest of `sign` times the values, one for each unit, from the largest down. */
export function extremesOf(
  values: Float64Array,
  sign: number,
  most: number,
  units: Int32Array | undefined,
): number[] {
  const leaders: { value: number; unit: number }[] = [];
  let floor = -Infinity;
  for (let row = 0; row < values.length; row++) {
    const value = sign * values[row];
    if (!(value > floor)) continue;
    const unit = units ? units[row] : row;
    const own = units ? leaders.findIndex((leader) => leader.unit === unit) : -1;
    if (own >= 0 && leaders[own].value >= value) continue;
    if (own >= 0) leaders.splice(own, 1);
    const next = leaders.findIndex((leader) => leader.value < value);
    leaders.splice(next < 0 ? leaders.length : next, 0, { value, unit });
    if (leaders.length > most) leaders.pop();
    if (leaders.length === most) floor = leaders[most - 1].value;
  }
  return leaders.map(({ value }) => value);
}
