import { seeded } from '../support/random.ts';

/** An invented trial with three rows a person, unequal weights and tied times. */
export function trial(rowCount = 240, seed = 'trial') {
  const random = seeded(seed);
  const column = (make) => Float64Array.from({ length: rowCount }, (_, row) => make(row));
  const clusters = Int32Array.from({ length: rowCount }, (_, row) => Math.floor(row / 3));
  const frailty = column(() => 0.5 * random.normal());
  const age = column(() => Math.round(50 + 10 * random.normal()));
  const treated = column(() => +(random.uniform() < 0.4));
  const risk = column(
    (row) => 0.06 * (age[row] - 50) - 0.8 * treated[row] + frailty[clusters[row]],
  );
  const wait = (row) => -Math.log(1 - random.uniform()) / Math.exp(risk[row]);
  return {
    age,
    treated,
    clusters,
    weights: column(() => 1 + Math.floor(4 * random.uniform())),
    score: column((row) => Math.round(100 * (risk[row] + random.normal())) / 100),
    ill: column((row) => +(wait(row) < 0.7)),
    visits: column((row) => Math.floor(2 / wait(row) ** 0.3 + risk[row] ** 2) - 1).map((n) =>
      Math.max(0, n),
    ),
    time: column((row) => Math.ceil(10 * wait(row))),
    status: column(() => +(random.uniform() < 0.7)),
  };
}
