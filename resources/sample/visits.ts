import type { RandomStream } from '../../core/base/random.ts';
import { clamp } from '../../core/stats/clamp.ts';
import { roundTo } from '../../core/table/precision.ts';

/** One invented visit to a diabetes clinic. Dates are a spreadsheet's day numbers. */
export interface Visit {
  readonly patient: string;
  readonly born: number;
  readonly sex: string;
  readonly clinic: string;
  readonly number: number;
  readonly date: number;
  readonly weight: number;
  readonly hba1c: number;
  readonly pressure: string;
  readonly treatment: string;
}

const FIRST_OF_JANUARY_2021 = 44_197;
const CLINICS = ['Central', 'Central', 'North', 'Riverside'];
const TREATMENTS = ['Diet only', 'Tablets', 'Insulin'];

export function inventVisits(serial: number, random: RandomStream): Visit[] {
  const isMale = random.uniform() < 0.55;
  const age = clamp(61 + 12 * random.normal(), 25, 92);
  const person = {
    patient: `D-${20_000 + serial}`,
    born: Math.round(FIRST_OF_JANUARY_2021 - 365.25 * age),
    sex: isMale ? 'Male' : 'Female',
    clinic: CLINICS[random.below(CLINICS.length)],
  };
  const [usualSugar, usualPressure] = [
    58 * Math.exp(0.18 * random.normal()),
    112 + age / 3 + 9 * random.normal(),
  ];
  let date = FIRST_OF_JANUARY_2021 + random.below(540);
  let weight = (isMale ? 92 : 81) * Math.exp(0.16 * random.normal());
  let [drift, treatment] = [0, random.below(2)];
  return Array.from({ length: 1 + random.below(4) + random.below(5) }, (_, visit) => {
    drift = 0.6 * drift + 0.08 * random.normal();
    const hba1c = Math.round(usualSugar * Math.exp(drift - 0.04 * treatment));
    if (hba1c > 64 && random.uniform() < 0.4) treatment = Math.min(treatment + 1, 2);
    weight += 1.4 * random.normal() - 0.2;
    // Those who do badly come back sooner, and the clinic is shut at weekends.
    date += Math.round((hba1c > 64 ? 90 : 170) * Math.exp(0.25 * random.normal()));
    while (date % 7 < 2) date += 1 + random.below(4);
    const systolic = usualPressure + 8 * random.normal();
    const pressure = `${Math.round(systolic)}/${Math.round(25 + 0.42 * systolic + 6 * random.normal())}`;
    return {
      ...person,
      number: visit + 1,
      date,
      weight: roundTo(weight, 1),
      hba1c,
      pressure,
      treatment: TREATMENTS[treatment],
    };
  });
}
