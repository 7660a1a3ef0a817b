import type { RandomStream } from '../../core/base/random.ts';
import { roundTo } from '../../core/table/precision.ts';

/** One invented hospital stay. Dates are a spreadsheet's day numbers; null is a blank. */
export interface Patient {
  readonly id: string;
  readonly sex: 'Female' | 'Male';
  readonly age: number;
  readonly district: string;
  readonly smoking: string | null;
  readonly height: number;
  readonly weight: number;
  readonly bloodPressure: number | null;
  readonly diagnosis: string;
  readonly admitted: number;
  readonly discharged: number;
  readonly insurerPaid: number;
  readonly patientPaid: number;
  readonly readmitted: 'Yes' | 'No';
}

type Person = Pick<Patient, 'sex' | 'age' | 'district' | 'smoking'>;
type Body = Pick<Patient, 'height' | 'weight' | 'bloodPressure'>;

const ADULT_AGE = 18;
const FIRST_OF_JANUARY_2024 = 45_292;
const DISTRICTS = { Central: 34, North: 22, East: 18, South: 16, West: 10 };
const DIAGNOSES = {
  Asthma: { nights: 2, dailyCost: 520 },
  Appendicitis: { nights: 3, dailyCost: 1150 },
  Fracture: { nights: 4, dailyCost: 980 },
  Pneumonia: { nights: 5, dailyCost: 640 },
  Diabetes: { nights: 3, dailyCost: 560 },
  'Heart failure': { nights: 7, dailyCost: 890 },
};

export function inventPatient(serial: number, random: RandomStream): Patient {
  const person = inventPerson(random);
  const body = inventBody(person, random);
  const diagnosis = inventDiagnosis(person, body, random);
  const usual = DIAGNOSES[diagnosis];
  const nights = Math.ceil(usual.nights * (0.6 + person.age / 130) * skewed(0.45, random));
  const cost = (350 + nights * usual.dailyCost) * skewed(0.25, random);
  const paysNothing = person.age < ADULT_AGE || random.uniform() < 0.3;
  const admitted = FIRST_OF_JANUARY_2024 + random.below(366);
  const readmissionRisk = 0.02 + person.age / 700 + Math.min(nights, 15) / 80;
  return {
    id: `P-${10_000 + serial}`,
    ...person,
    ...body,
    diagnosis,
    admitted,
    discharged: admitted + nights,
    insurerPaid: roundTo(cost, 2),
    patientPaid: paysNothing ? 0 : roundTo(cost * 0.06 * skewed(0.5, random), 2),
    readmitted: random.uniform() < readmissionRisk ? 'Yes' : 'No',
  };
}

function inventPerson(random: RandomStream): Person {
  const sex = pick({ Female: 52, Male: 48 }, random);
  const isChild = random.uniform() < 0.14;
  const age = isChild ? 4 + random.below(14) : ADULT_AGE + adultYears(random);
  const habits = { Never: 55, Former: age / 2, Current: sex === 'Male' ? 22 : 15 };
  const smoking = isChild ? null : pick(habits, random);
  return { sex, age, district: pick(DISTRICTS, random), smoking };
}

/** Most adult patients are in later life. */
function adultYears(random: RandomStream): number {
  return Math.floor(77 * ((random.uniform() + random.uniform()) / 2) ** 0.85);
}

function inventBody({ sex, age, smoking }: Person, random: RandomStream): Body {
  const grown = Math.min(1, 0.6 + (age - 4) * 0.033);
  const height = (sex === 'Male' ? 178 : 165) * grown * skewed(0.038, random);
  const usualBmi = age < ADULT_AGE ? 14 + age * 0.4 : 23.5 + Math.min(age, 60) * 0.06;
  const bmi = usualBmi * skewed(0.14, random);
  const pressure = 78 + age * 0.48 + bmi * 0.95 + (smoking === 'Current' ? 5 : 0);
  const isMeasured = age >= 12 && random.uniform() > 0.04;
  return {
    height: Math.round(height),
    weight: roundTo(bmi * (height / 100) ** 2, 1),
    bloodPressure: isMeasured ? Math.round(pressure * skewed(0.08, random)) : null,
  };
}

function inventDiagnosis(
  { age, smoking }: Person,
  { height, weight }: Body,
  random: RandomStream,
): keyof typeof DIAGNOSES {
  const bmi = weight / (height / 100) ** 2;
  const smokerFactor = smoking === 'Current' ? 1.8 : 1;
  return pick(
    {
      Asthma: age < ADULT_AGE ? 30 : 7,
      Appendicitis: age < 40 ? 22 : 4,
      Fracture: 18,
      Pneumonia: (8 + age / 5) * smokerFactor,
      Diabetes: Math.max(2, (bmi - 21) * 2.5),
      'Heart failure': Math.max(0, age - 45) * smokerFactor,
    },
    random,
  );
}

/** A log-normal factor around 1. */
function skewed(spread: number, random: RandomStream): number {
  return Math.exp(spread * random.normal());
}

function pick<Label extends string>(weights: Record<Label, number>, random: RandomStream): Label {
  const labels = Object.keys(weights) as Label[];
  let left = random.uniform() * labels.reduce((sum, label) => sum + weights[label], 0);
  return labels.find((label) => (left -= weights[label]) < 0) ?? labels[0];
}
