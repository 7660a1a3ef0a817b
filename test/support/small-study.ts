import { seeded } from './random.ts';

/** Header first: few invented people, and so many related measurements that membership shows. */
export function smallStudy(people = 300, columns = 18) {
  const random = seeded('small study');
  const row = () => {
    let last = 0;
    return Array.from({ length: columns }, () => {
      last = 0.6 * last + 0.8 * random.normal();
      return Math.round(1000 * Math.exp(0.4 * last)) / 10;
    });
  };
  const names = Array.from({ length: columns }, (_, at) => `m${at}`);
  return [names, ...Array.from({ length: people }, row)];
}
