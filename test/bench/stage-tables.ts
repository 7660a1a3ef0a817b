// Invented tables with shapes that the public ones lack, and measures that the review lacks.
import { filledCells, invent, objectsOf, tally } from '../anonymize/tables.ts';

const HOUR = 1 / 24;
const MONDAY = 19_002;

const cents = (value) => Math.round(100 * value) / 100;

function appointment(random) {
  const [age, dose] = [18 + random.below(70), random.normal()];
  const day = MONDAY + 7 * random.below(100) + random.below(5);
  return {
    seenOn: day + (8 + random.below(9)) * HOUR,
    age,
    dose: cents(dose),
    cost: cents(((age - 50) / 15) ** 2 + (dose * (age - 50)) / 15 + 0.4 * random.normal()),
    titre: cents(random.uniform() < 0.3 ? 2 + random.uniform() : 20 + 4 * random.uniform()),
  };
}

function panelOfMarkers(random) {
  const factors = [random.normal(), random.normal(), random.normal()];
  const marker = (j) => cents(0.6 * factors[j % 3] + random.normal());
  return Object.fromEntries(Array.from({ length: 80 }, (_, j) => [`marker ${j + 1}`, marker(j)]));
}

const ANSWERS = ['never', 'seldom', 'at times', 'often', 'always'];

function questionnaire(random) {
  const trait = random.normal();
  const answer = () => ANSWERS[Math.max(0, Math.min(4, Math.round(2 + trait + random.normal())))];
  return Object.fromEntries(Array.from({ length: 15 }, (_, j) => [`item ${j + 1}`, answer()]));
}

export const INVENTED = {
  Questionnaire: invent(2000, questionnaire),
  Appointments: invent(4000, appointment),
  Markers: invent(800, panelOfMarkers),
};

/** The share of appointments outside the clinic's hours, where the source has none. */
export function offRhythm(release) {
  const times = release.columns.find(({ name }) => name === 'seenOn')?.values;
  const isClosed = (date) =>
    date.getUTCDay() % 6 === 0 || date.getUTCHours() < 8 || date.getUTCHours() > 16;
  return times ? times.filter((time) => isClosed(new Date(time))).length / times.length : NaN;
}

/** The largest change, in any column of large whole numbers, in the share that end in 00. */
export function heapError(source, release) {
  const roundShare = (table, name) => {
    const cells = filledCells(table, name).filter((cell) => cell > 1000);
    return cells.length > 100 ? cells.filter((cell) => cell % 100 === 0).length / cells.length : 0;
  };
  const numbers = release.columns.filter(({ type }) => type === 'number');
  return Math.max(
    0,
    ...numbers.map(({ name }) => Math.abs(roundShare(release, name) - roundShare(source, name))),
  );
}

/** The share of labels whose released count is within one of the source's, and so open to subtraction. */
export function exactCounts(source, release) {
  const gaps = release.columns
    .filter(({ type }) => type === 'text')
    .flatMap(({ name }) => {
      const [real, released] = [source, release].map((table) => tally(filledCells(table, name)));
      return [...released].map(([label, count]) => Math.abs(count - real.get(label)));
    });
  return gaps.filter((gap) => gap <= 1).length / gaps.length;
}

const known = new WeakMap();

/** Pairs of cells that chance would put in 1% of the rows, and that no row of the population has. */
function impossiblePairs(population) {
  const rows = objectsOf(population);
  const common = population.columns.flatMap(({ name }) =>
    [...tally(rows.map((row) => row[name]))]
      .filter(([, count]) => count >= 0.01 * rows.length)
      .map(([cell, count]) => ({ name, cell, share: count / rows.length })),
  );
  return common.flatMap((a) =>
    common
      .filter((b) => a.name < b.name && a.share * b.share >= 0.01)
      .map((b) => (row) => row[a.name] === a.cell && row[b.name] === b.cell)
      .filter((holds) => !rows.some(holds)),
  );
}

/** The share of released rows that hold such a pair. */
export function impossibleShare(population, release) {
  if (!known.has(population)) known.set(population, impossiblePairs(population));
  const isImpossible = (row) => known.get(population).some((holds) => holds(row));
  return objectsOf(release).filter(isImpossible).length / release.rowCount;
}
