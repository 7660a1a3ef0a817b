import {
  guaranteeMeaning,
  guaranteeName,
  rightGuesses,
  WEAK_EPSILON,
  type Guarantee,
} from '../../wording/guarantee.ts';
import { worst, type Check } from '../check.ts';
import { identifiers, severalRows } from './structure-rules.ts';

/** It measures nothing: it states what the settings prove. */
export function guaranteeCheck(guarantee: Guarantee): Check {
  const share = rightGuesses(guarantee) / 100;
  return {
    id: 'guarantee',
    title: 'Guarantee',
    question: 'What can any attacker learn about one person, whatever else they know?',
    trouble: 'its guarantee is weak',
    method:
      'Differential privacy, for adding or removing one person or household with all their rows. Every count taken from the source has discrete Gaussian noise, and the costs add up in zero-concentrated terms. The bound on right guesses follows from that sum.',
    run: () => ({
      status: guarantee.epsilon > WEAK_EPSILON ? 'caution' : 'pass',
      loss: 2 * share - 1,
      summary: `The release and its report are differentially private, with ${guaranteeName(guarantee)}. ${guaranteeMeaning(guarantee)}`,
      figures: [
        { label: 'Right guesses, at most', unit: 'share', value: share, reference: 0.5 },
        { label: 'Epsilon', unit: 'number', value: guarantee.epsilon },
      ],
      charts: [],
      remedy: {
        text: `Choose an epsilon of ${WEAK_EPSILON} or less.`,
        goTo: { label: 'Go to the method', place: 'Method' },
      },
    }),
  };
}

/** What is left of the structure check where the guarantee answers for the table's size. */
export const premises: Check = {
  id: 'structure',
  title: 'Structure',
  question: 'Does the guarantee protect whole people?',
  trouble: 'the table is hard to protect',
  method:
    'The guarantee is for one row, or for the rows that the recipe says are one person’s. This looks for signs of several rows a person that the recipe does not know of, and for identifiers left in the release.',
  run(evidence) {
    const found = [severalRows(evidence), identifiers(evidence)].filter(
      (each) => each !== undefined,
    );
    return {
      status: worst(found.map(({ status }) => status)),
      trouble: found.at(0)?.trouble,
      summary:
        found.map(({ text }) => text).join(' ') ||
        'There is no sign of a person who is counted twice, and no identifier was found in the release.',
      figures: [{ label: 'Weak points found', unit: 'count', value: found.length }],
      charts: [],
      remedy: found.at(0)?.remedy,
    };
  },
};
