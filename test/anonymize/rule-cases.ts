// Tables that each follow one rule: how a row is made, the rule's text, and a test of a released row.

export const cents = (value) => Math.round(value * 100);
export const amount = (random) => cents(Math.exp(5 + random.normal())) / 100;
const codes = (...names) => ({
  columns: Object.fromEntries(names.map((name) => [name, { role: 'category' }])),
});

const dayOf = (days) => new Date(days * 864e5).toISOString().slice(0, 10);
const ageAt = (born, seen) => seen.slice(0, 4) - born.slice(0, 4) - (seen.slice(5) < born.slice(5));
const weekdayOf = (day) =>
  new Date(day).toLocaleDateString('de-DE', { weekday: 'long', timeZone: 'UTC' });

const likert = (random, count, blankShare = 0) => {
  const trait = random.normal();
  return Array.from({ length: count }, () =>
    random.uniform() < blankShare
      ? null
      : Math.max(1, Math.min(5, Math.round(3 + 0.7 * trait + random.normal()))),
  );
};
const named = (prefix, cells) =>
  Object.fromEntries(cells.map((cell, j) => [prefix + (j + 1), cell]));
export const fillers = (random) =>
  named(
    'x',
    Array.from({ length: 130 }, () => random.below(2)),
  );
const scaleMean = ({ q1, q2, q3, q4, q5 }) => {
  const items = [q1, q2 && 6 - q2, q3, q4, q5].filter((item) => item !== null);
  return cents(items.reduce((a, b) => a + b) / items.length) / 100;
};
const splitDay = (prefix, days) => {
  const [year, month, day] = dayOf(days).split('-').map(Number);
  return { [`${prefix}_day`]: day, [`${prefix}_month`]: month, [`${prefix}_year`]: year };
};
const joinedDay = (row, prefix) =>
  ['year', 'month', 'day']
    .map((part) => String(row[`${prefix}_${part}`]).padStart(2, '0'))
    .join('-');

export const CASES = {
  'a rounded mean with a reversed item and blanks': {
    row(random) {
      const items = named('q', likert(random, 5, 0.04));
      return { ...items, mean: scaleMean(items) };
    },
    rule: 'mean = the mean of q1, q2 reversed, q3, q4 and q5',
    // Too few people have a third for the column to keep that decimal.
    holds: (row) => Math.abs(row.mean - scaleMean(row)) < 0.025,
  },
  'a total that was rounded apart from its parts': {
    row(random) {
      const [a, b, c] = [amount(random), amount(random), amount(random)].map((part) => 20 * part);
      return { total: Math.round(a + b + c), ...named('p', [a, b, c].map(Math.round)) };
    },
    rule: 'total = p1 + p2 + p3',
    holds: (row) => row.total === row.p1 + row.p2 + row.p3,
  },
  'a rounded change of unit': {
    row(random) {
      const celsius = (300 + random.below(120)) / 10;
      return { celsius, fahrenheit: Math.round(10 * (1.8 * celsius + 32)) / 10 };
    },
    rule: 'fahrenheit = 1.8 × celsius + a constant',
    holds: (row) => Math.abs(row.fahrenheit - 1.8 * row.celsius - 32) < 0.051,
  },
  'a total and a logarithm far from their inputs': {
    rowCount: 300,
    row(random) {
      const [items, pay] = [likert(random, 4), amount(random)];
      const log = Number(Math.log(pay).toFixed(3));
      return {
        ...named('q', items),
        pay,
        ...fillers(random),
        total: items.reduce((a, b) => a + b),
        log,
      };
    },
    rule: 'log = the logarithm of pay',
    holds: (row) =>
      row.total === row.q1 + row.q2 + row.q3 + row.q4 &&
      Math.abs(row.log - Math.log(row.pay)) < 0.00051,
  },
  'dates that are split over columns': {
    rowCount: 1000,
    row(random) {
      const [born, seen] = [random.below(12_000), 19_000 + random.below(700)];
      return {
        ...splitDay('born', born),
        ...splitDay('seen', seen),
        age: ageAt(dayOf(born), dayOf(seen)),
      };
    },
    rule: 'age = the completed years from the date of born_year to that of seen_year',
    holds(row) {
      const [born, seen] = [joinedDay(row, 'born'), joinedDay(row, 'seen')];
      return row.age === ageAt(born, seen) && dayOf(Date.parse(born) / 864e5) === born;
    },
  },
  'a total ahead of its parts, in cents': {
    row(random) {
      const [a, b] = [amount(random), amount(random)];
      return { total: cents(a + b) / 100, a, b };
    },
    rule: 'total = a + b',
    holds: (row) => cents(row.total) === cents(row.a) + cents(row.b),
  },
  'a subtotal within a total': {
    row(random) {
      const [a, b, c] = [random.below(900), random.below(500), random.below(300)];
      return { total: a + b + c, subtotal: a + b, a, b, c };
    },
    rule: 'subtotal = a + b',
    holds: (row) => row.subtotal === row.a + row.b && row.total === row.subtotal + row.c,
  },
  'a sum that takes a blank for zero': {
    row(random) {
      const [a, b] = [random.below(900), random.uniform() < 0.5 ? null : random.below(500)];
      return { a, b, total: a + b };
    },
    rule: 'total = a + b',
    holds: (row) => row.total === row.a + row.b,
  },
  'a part that is nearly always zero': {
    rowCount: 6000,
    row(random, index) {
      const [a, b, bonus] = [
        random.below(900),
        random.below(900),
        index % 150 === 7 ? 1 + random.below(99) : 0,
      ];
      return { a, b, bonus, total: a + b + bonus };
    },
    rule: 'total = a + b + bonus',
    holds: (row) => row.total === row.a + row.b + row.bonus,
  },
  'shares that add up to 100': {
    row(random) {
      const [a, b] = [random.below(50), random.below(50)];
      return { a, b, c: 100 - a - b };
    },
    rule: 'c = − a − b + a constant',
    holds: (row) => row.a + row.b + row.c === 100 && row.c >= 0,
  },
  'a score over items that are codes': {
    settings: codes('a', 'b', 'c'),
    row(random) {
      const [a, b, c] = [random.below(4), random.below(4), random.below(4)];
      return { a, b, c, score: a + b + c };
    },
    rule: 'score = a + b + c',
    holds: (row) => row.score === row.a + row.b + row.c,
  },
  'days between two dates, for some rows only': {
    row(random) {
      const [startOn, days] = [
        9000 + random.below(700),
        random.uniform() < 0.4 ? null : random.below(300),
      ];
      return { startOn, endOn: days === null ? null : startOn + days, days };
    },
    rule: 'endOn = startOn + days',
    holds: (row) =>
      row.days === null || Date.parse(row.endOn) - Date.parse(row.startOn) === row.days * 864e5,
  },
  'a rare event after entry': {
    row(random, index) {
      const entryOn = 9000 + random.below(1000);
      return { entryOn, eventOn: index % 50 ? null : entryOn + random.below(900) };
    },
    rule: 'entryOn is never after eventOn',
    holds: (row) => row.eventOn === null || row.eventOn >= row.entryOn,
  },
  'an order between numbers': {
    row(random) {
      const age = 20 + random.below(60);
      return { age, onset: random.below(age + 1) };
    },
    rule: 'onset is never above age',
    holds: (row) => row.onset <= row.age,
  },
  'a code and its label': {
    settings: codes('code'),
    row(random) {
      const code = random.below(30);
      return { code, label: `L${code}`, x: random.normal() };
    },
    rule: 'code determines label',
    holds: (row) => row.label === (row.code === 'Other' ? 'Other' : `L${row.code}`),
  },
  'a total with slips in 3% of the rows': {
    row(random, index) {
      const [a, b] = [random.below(900), random.below(500)];
      return { a, b, total: a + b + (index % 33 === 5 ? 1 + random.below(90) : 0) };
    },
    rule: 'total = a + b',
    holds: (row) => row.total === row.a + row.b,
  },
  'stays of which 3% have a typing error': {
    row(random, index) {
      const inOn = 18_000 + random.below(1500);
      return { inOn, outOn: inOn + random.below(20) - (index % 33 === 5 ? 365 : 0) };
    },
    rule: 'inOn is never after outOn',
    holds: (row) =>
      row.outOn >= row.inOn && Date.parse(row.outOn) - Date.parse(row.inOn) < 25 * 864e5,
  },
  'pay, in cents': {
    row(random) {
      const [hours, rate] = [5 + random.below(45), cents(12 + 20 * random.uniform()) / 100];
      return { pay: cents(hours * rate) / 100, hours, rate };
    },
    rule: 'pay = hours × rate',
    holds: (row) => cents(row.pay) === cents(row.hours * row.rate),
  },
  'a body mass index from pounds and inches': {
    row(random) {
      const inches = Math.round(67 + 4 * random.normal());
      const pounds = Math.round(4 * inches - 100 + 20 * random.normal());
      return { inches, pounds, bmi: Math.round((7030 * pounds) / inches ** 2) / 10 };
    },
    rule: 'bmi = a constant × pounds ÷ inches²',
    holds: (row) => Math.abs(row.bmi - (703 * row.pounds) / row.inches ** 2) < 0.051,
  },
  'a whole percentage': {
    row(random) {
      const offered = 20 + random.below(200);
      const attended = Math.round(offered * random.uniform());
      return { offered, attended, percent: Math.round((100 * attended) / offered) };
    },
    rule: 'percent = a constant × attended ÷ offered',
    holds: (row) => Math.abs(row.percent - (100 * row.attended) / row.offered) <= 0.5,
  },
  'an age from two dates': {
    row(random) {
      const [bornOn, seenOn] = [random.below(20_000) - 10_000, 18_000 + random.below(900)];
      return { bornOn, seenOn, age: ageAt(dayOf(bornOn), dayOf(seenOn)) };
    },
    rule: 'age = the completed years from bornOn to seenOn',
    holds: (row) => row.age === ageAt(row.bornOn, row.seenOn),
  },
  'a weekday and a year': {
    row(random) {
      const seenOn = 18_000 + random.below(1500);
      return { seenOn, tag: weekdayOf(dayOf(seenOn)), year: +dayOf(seenOn).slice(0, 4) };
    },
    rule: 'tag follows from the weekday of seenOn',
    holds: (row) => row.tag === weekdayOf(row.seenOn) && row.year === +row.seenOn.slice(0, 4),
  },
  'bands of a computed number': {
    row(random) {
      const [debt, income] = [100 + random.below(900), 500 + random.below(900)];
      const ratio = cents(debt / income) / 100;
      return { debt, income, ratio, risk: ratio >= 0.8 ? 'high' : 'low' };
    },
    rule: 'ratio determines risk',
    holds: (row) => (row.risk === 'high') === cents(row.debt / row.income) >= 80,
  },
  'a ranking': {
    settings: codes('a', 'b', 'c', 'd'),
    row(random) {
      const [a, b, c, d] = random.permutation(4).map((rank) => rank + 1);
      return { a, b, c, d };
    },
    rule: 'a, b, c and d never repeat a value in a row',
    holds: ({ a, b, c, d }) => [a, b, c, d].sort().join() === '1,2,3,4',
  },
  'a first and a second choice': {
    row(random) {
      const [first, second] = random.permutation(9);
      return { first: `course ${first}`, second: `course ${second}` };
    },
    rule: 'first and second never repeat a value in a row',
    holds: (row) => row.first !== row.second,
  },
  'follow-up that ends with the study': {
    row(random) {
      const startOn = 18_000 + random.below(900);
      return {
        startOn,
        weeks: Math.floor(Math.min(-200 * Math.log(random.uniform()), (19_200 - startOn) / 7)),
      };
    },
    rule: 'startOn plus weeks stays within the study',
    holds: (row) => Date.parse(row.startOn) / 864e5 + 7 * row.weeks <= 19_200,
  },
  'a number and its band': {
    row(random) {
      const age = random.below(60);
      return { age, band: `${age - (age % 10)}s` };
    },
    rule: 'age determines band',
    holds: (row) => row.band === `${row.age - (row.age % 10)}s`,
  },
};
