import { seeded } from '../support/random.ts';
import { invent, objectsOf } from './tables.ts';

/** Invented patients, each with a level of their own that drifts from visit to visit. */
export function visits(patients, seed = 'visits') {
  const random = seeded(seed);
  const rows = Array.from({ length: patients }, (_, patient) => {
    const [bornOn, sex] = [-9000 + random.below(16_000), random.uniform() < 0.5 ? 'F' : 'M'];
    const [diagnosis, level] = [
      ['asthma', 'gout', 'angina', 'eczema'][random.below(4)],
      130 + 15 * random.normal(),
    ];
    let [seenOn, drift] = [18_000 + random.below(700), 0];
    return Array.from({ length: 1 + random.below(9) }, (_, visit) => {
      seenOn += 20 + random.below(140);
      drift = 0.6 * drift + 5 * random.normal();
      const age = Math.floor((seenOn - bornOn) / 365.25);
      return {
        'patient id': `P${7000 + patient}`,
        bornOn,
        sex,
        diagnosis,
        visit: visit + 1,
        seenOn,
        age,
        pressure: Math.round(level + drift),
      };
    });
  }).flat();
  return invent(rows.length, (_, row) => rows[row]);
}

/** Invented households: a head, perhaps a partner of like age, and children. Richer ones weigh less. */
export function households(count, seed = 'households') {
  const random = seeded(seed);
  const rows = Array.from({ length: count }, (_, home) => {
    const [size, headAge] = [1 + random.below(5), 25 + random.below(40)];
    const income = Math.round(Math.exp(10 + 0.5 * random.normal()));
    const weight = Math.round((3e8 / income) * (0.7 + 0.6 * random.uniform())) / 100;
    return Array.from({ length: size }, (_, at) => ({
      hh_id: 500 + home,
      person_id: `${500 + home}-${at + 1}`,
      line: at + 1,
      hh_size: size,
      relation: ['head', 'partner'][at] ?? 'child',
      age:
        at === 0
          ? headAge
          : at === 1
            ? headAge - 4 + random.below(9)
            : random.below(Math.min(18, headAge - 19)),
      hh_income: income,
      sampling_weight: weight,
    }));
  }).flat();
  return invent(rows.length, (_, row) => rows[row]);
}

/** The rows of each id, which must lie together. */
export function unitsOf(table, id) {
  const units = [];
  for (const row of objectsOf(table)) {
    if (units.at(-1)?.[0][id] === row[id]) units.at(-1).push(row);
    else units.push([row]);
  }
  return units;
}
