// Times the built product on a matrix, as baselines.py does NumPy. Run by run.ts.
import { RandomStream } from '../../dist/base/random.js';
import { anonymizeMatrix } from '../../dist/spectral/anonymize-matrix.js';

const [variant, ...sizes] = process.argv.slice(2);
const [rowCount, width, repeats] = sizes.map(Number);
const random = new RandomStream('1'.repeat(64));
const columns = Array.from({ length: width }, (_, j) =>
  random.fillNormal(new Float64Array(rowCount)).map((value) => value * Math.sqrt(width - j)),
);
const times = Array.from({ length: repeats }, () => {
  const start = performance.now();
  anonymizeMatrix(columns, { variant, exactMoments: false, random });
  return (performance.now() - start) / 1000;
});
console.log(JSON.stringify({ seconds: times.sort((a, b) => a - b)[repeats >> 1] }));
