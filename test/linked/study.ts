import { utils, write } from 'xlsx';
import { seeded } from '../support/random.ts';

const date = (days) => new Date(days * 86_400_000).toISOString().slice(0, 10);

/**
 * An invented study, each table with its header first. One in five has no visit. Diabetes raises the
 * glucose and the number of visits, and only those who have it get metformin. A drug is started after
 * the first visit, which follows enrolment.
 */
export function study(count = 600, seed = 'study') {
  const random = seeded(seed);
  const Patients = [['patient_id', 'age', 'diabetes', 'enrolled']];
  const Visits = [['patient_id', 'seen', 'glucose']];
  const Drugs = [['patient_id', 'drug', 'started']];
  for (let person = 0; person < count; person++) {
    const id = `P${7001 + 13 * person}`;
    const [isIll, enrolled] = [random.uniform() < 0.35, 18_300 + random.below(600)];
    Patients.push([id, 25 + random.below(55), isIll ? 'yes' : 'no', date(enrolled)]);
    if (random.uniform() < 0.2) continue;
    const first = enrolled + 1 + random.below(60);
    const visits = 1 + random.below(3) + 2 * +isIll;
    for (let visit = 0, day = first; visit < visits; visit++, day += 30 + random.below(60))
      Visits.push([
        id,
        date(day),
        Math.round(10 * (5.2 + 2.5 * +isIll + 0.6 * random.normal())) / 10,
      ]);
    for (let drugs = random.below(3); drugs > 0; drugs--) {
      const drug = isIll && random.below(2) ? 'metformin' : ['statin', 'aspirin'][random.below(2)];
      Drugs.push([id, drug, date(first + random.below(200))]);
    }
  }
  return { Patients, Visits, Drugs };
}

export function workbookOf(sheets) {
  const book = utils.book_new();
  for (const [name, rows] of Object.entries(sheets))
    utils.book_append_sheet(book, utils.aoa_to_sheet(rows), name);
  return write(book, { type: 'buffer', bookType: 'xlsx' });
}
