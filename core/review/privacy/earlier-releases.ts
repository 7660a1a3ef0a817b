import {
  guaranteeOf,
  spendingWords,
  totalOf,
  WEAK_EPSILON,
  type Guarantee,
} from '../../wording/guarantee.ts';
import { counted } from '../../wording/text.ts';
import type { Check, Outcome } from '../check.ts';
import type { EarlierRelease, Figure } from '../finding.ts';
import { REALISTIC } from '../remedies.ts';

const SEND_AGAIN =
  'If it will do, send the earlier file again. If not, weigh who could get hold of both.';

const TO_HISTORY = { label: 'Show the history', place: 'History' } as const;

export const earlierReleases: Check = {
  id: 'earlier-releases',
  title: 'Earlier releases',
  question: 'Have some of these people been released before?',
  trouble: 'some of these people have been released before',
  method:
    'Each record in the history holds count sketches of its source: sums of hashes of the rows, over several sets of columns, from which no row can be read. Their inner product with this source estimates how many rows the two share, beyond what chance gives. Releases made elsewhere are not seen.',

  run({ earlier: listed, provenance }) {
    if (!listed)
      return {
        skipped: 'No history of releases was given to compare with.',
        ...(!provenance && { isNeedless: true }),
      };
    const earlier = listed.filter(({ isLost }) => !isLost);
    const figures = [
      {
        label: 'Earlier releases about the same people',
        unit: 'count',
        value: earlier.length,
        reference: 0,
      },
    ] as const;
    if (earlier.length === 0 && listed.length > 0) {
      return {
        status: 'caution',
        trouble: 'the history is damaged, and may hide an earlier release',
        summary:
          'Some of the history’s records are missing or cannot be read, and may be about the same people. The others are not.',
        figures,
        charts: [],
        remedy: {
          text: 'Close any program that holds the history’s files, or restore them from a backup. Else find out by other means what was released.',
          goTo: TO_HISTORY,
        },
      };
    }
    if (earlier.length === 0) {
      return {
        status: 'pass',
        summary: 'The history has no release about the same people.',
        figures,
        charts: [],
      };
    }
    const found = overlapWords(earlier);
    const own = provenance && guaranteeOf(provenance.recipe);
    const spent = listed.map(({ guarantee }) => guarantee);
    if (own) return spendingOutcome(own, spent, found, figures);
    if (
      provenance &&
      provenance.recipe.mode !== 'realistic' &&
      earlier.some(({ keepsExactTotals }) => keepsExactTotals)
    ) {
      return {
        status: 'stop',
        trouble: 'it could be subtracted from an earlier release',
        summary: `${found} That release and this one both keep exact totals, so their difference gives away whoever is in only one of them.`,
        figures,
        charts: [],
        remedy: {
          text: 'Use realistic mode, whose totals carry noise, or send the earlier file again.',
          action: REALISTIC,
          goTo: TO_HISTORY,
        },
      };
    }
    return {
      status: 'caution',
      summary: `${found} Releases add up: whoever holds several can average away some of the noise.${spent.some(Boolean) ? ' This release has no guarantee, so the earlier guarantee would not hold against someone who has both.' : ''}`,
      figures,
      charts: [],
      remedy: { text: SEND_AGAIN, goTo: TO_HISTORY },
    };
  },
};

function overlapWords(earlier: readonly EarlierRelease[]): string {
  const latest = earlier[earlier.length - 1].createdAt.slice(0, 10);
  const certainly = earlier.length === 1 ? 'is' : 'are';
  const verb = earlier.some(({ isCertain }) => isCertain) ? certainly : 'may be';
  return `${counted(earlier.length, 'earlier release')} ${verb} about some of the same people, the latest from ${latest}.`;
}

/** Guarantees compose, so a private release is judged by what all of them spend together. */
function spendingOutcome(
  own: Guarantee,
  spent: readonly (Guarantee | undefined)[],
  found: string,
  figures: readonly Figure[],
): Outcome {
  const guaranteed = spent.filter((each) => each !== undefined);
  const { epsilon } = totalOf([own, ...guaranteed]);
  const isWithin = guaranteed.length === spent.length && epsilon <= WEAK_EPSILON;
  return {
    status: isWithin ? 'pass' : 'caution',
    trouble: 'with the earlier releases, little or no guarantee is left',
    summary: `${found} With this one, that makes ${spent.length + 1}. ${spendingWords([own, ...spent])}`,
    figures: [...figures, { label: 'Epsilon spent in all', unit: 'number', value: epsilon }],
    charts: [],
    remedy: { text: SEND_AGAIN, goTo: TO_HISTORY },
  };
}
