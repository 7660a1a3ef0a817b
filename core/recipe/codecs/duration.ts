import type { Notation } from './mixed-radix.ts';
import { positionalCodec } from './positional.ts';

export const DURATIONS: readonly Notation[] = [
  { pattern: /^(\d+):([0-5]\d)$/, placeValues: [60, 1] },
  { pattern: /^(\d+):([0-5]\d):([0-5]\d)$/, placeValues: [3600, 60, 1] },
  { pattern: /^(\d+):([0-5]\d)[.,](\d)$/, placeValues: [600, 10, 1] },
  { pattern: /^(\d+):([0-5]\d)[.,](\d\d)$/, placeValues: [6000, 100, 1] },
  { pattern: /^(\d+) ?(?:h|hr|hrs|std|t) ?([0-5]?\d) ?(?:m|min|mins)?$/i, placeValues: [60, 1] },
  { pattern: /^(\d+) ?(?:m|min) ?([0-5]?\d) ?(?:s|sec)$/i, placeValues: [60, 1] },
  // Weeks and days of a pregnancy; years and months; feet and inches; stones and pounds.
  { pattern: /^(\d+) ?(?:\+|w|wk|weeks?) ?([0-6]) ?(?:d|days?)?$/i, placeValues: [7, 1] },
  { pattern: /^(\d+) ?(?:y|yr|years?|;) ?(1[01]|0?\d) ?(?:m|mo|months?)$/i, placeValues: [12, 1] },
  { pattern: /^(\d) ?(?:'|’|ft) ?(1[01]|0?\d) ?(?:"|”|''|in)?$/, placeValues: [12, 1] },
  { pattern: /^(\d+) ?st ?(1[0-3]|\d) ?(?:lbs?)?$/, placeValues: [14, 1] },
];

export const duration = positionalCodec(
  'Durations, which are anonymized as amounts and written as they were.',
  DURATIONS,
);
