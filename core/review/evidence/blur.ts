import { deriveKey } from '../../base/key.ts';
import { RandomStream } from '../../base/random.ts';
import { roundTo } from '../../table/precision.ts';
import type { Evidence } from './evidence.ts';

/**
 * The report goes out with the release. Were its figures of the source exact, two reports would give
 * away, by subtraction, the person whom only one source has. So each gets noise, and is rounded.
 */
export interface Blur {
  /** For a share, a correlation or a standardised slope, from `rows` rows if not from all. */
  statistic(value: number, rows?: number): number;
  /** For the size of an error, which says far less. None stays none: such a release has the source's figure itself. */
  error(value: number): number;
  count(rows: number): number;
}

/** In standard errors: as much as the secret sample puts into the release. */
const NOISE = 1 / 3;
const COUNT_NOISE = 3;
const NO_ERROR = 1e-6;

/** Each check has noise of its own, whichever others ran before it. */
export function blurOf({ peopleCount: people, original, secret }: Evidence, check: string): Blur {
  const random = new RandomStream(deriveKey(secret, 'blur', check));
  const { rowCount } = original;
  const rowsEach = rowCount / people;
  const statistic = (value: number, rows = rowCount): number => {
    const noise = Math.max(NOISE / Math.sqrt(rows / rowsEach), (COUNT_NOISE * rowsEach) / rows);
    return roundTo(
      value + noise * random.normal(),
      Math.max(2, Math.floor(-Math.log10(noise) + 0.5)),
    );
  };
  return {
    statistic,
    error: (value) =>
      value < NO_ERROR ? 0 : Math.abs(roundTo(value + (COUNT_NOISE / people) * random.normal(), 3)),
    count: (rows) =>
      Math.max(
        0,
        rows +
          Math.sqrt(rowsEach * (NOISE * NOISE * rows + COUNT_NOISE * COUNT_NOISE * rowsEach)) *
            random.normal(),
      ),
  };
}
