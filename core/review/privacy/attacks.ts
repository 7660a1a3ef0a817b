import { partOf, type Progress } from '../../base/progress.ts';
import type { RandomStream } from '../../base/random.ts';
import { ranked } from '../../stats/lists.ts';
import { percent } from '../../wording/numbers.ts';
import { count, counted, quoted } from '../../wording/text.ts';
import type { Check } from '../check.ts';
import { evenTrial, type Trial } from '../evidence/trial.ts';
import type { Figure, ReviewOptions } from '../finding.ts';
import { intervalRow, limitChart } from '../interval-chart.ts';
import { lowerBoundOf, type Excess } from '../measures/excess.ts';
import { inferring, linking, MOST_TARGETS, withTargets } from '../measures/neighbour-attacks.ts';
import { singlingOut } from '../measures/singling-out.ts';
import { morePrivate } from '../remedies.ts';
import { judge, LIMITS } from '../thresholds.ts';

interface Attack extends Excess {
  readonly name: string;
  /** What the attacker does, to fit in a sentence. */
  readonly deed: string;
}

export const attacks: Check = {
  id: 'attacks',
  title: 'Attacks',
  question:
    'Does the release help someone to single a person out, link two files or guess a secret?',
  trouble: 'an attacker could learn about people in the source',
  method:
    'After Giomi and others, “A Unified Framework for Quantifying Privacy Risk in Synthetic Data”. Each attack runs on rows that went into the release and on a control that did not; the risk is (success − control) / (1 − control), with Wilson intervals combined as by Newcombe. Singling out writes descriptions that fit one released row. Linking looks up two halves of the known columns and the secret. Inferring takes the secret of the nearest released row; a number is right within 5 percentiles.',

  run({ trials, options, provenance }, random, progress) {
    if ('skipped' in trials) return trials;
    const trial = evenTrial(trials[0], random);
    const made = attacksOn(trial, options, random, progress);
    if (made.length === 0) {
      return {
        skipped:
          'No released row can be singled out, and the other attacks need two columns that vary.',
      };
    }
    const [{ deed, seen, chance, excess }] = ranked(made, lowerBoundOf);
    const status = judge(excess, LIMITS.attacks);
    const lead =
      status === 'pass'
        ? 'No attack gains much from a person being in the source.'
        : 'Being in the source puts people at risk.';
    return {
      status,
      summary: `${lead} The strongest attack, ${deed}, works for ${percent(seen.value)} of people who were in it and ${percent(chance.value)} of people who were not.`,
      figures: figuresOf(made),
      charts: [
        limitChart(
          { title: 'Risk of each attack', xLabel: 'Success beyond the control’s' },
          made.map((attack) => intervalRow(attack.name, attack.excess)),
          LIMITS.attacks,
        ),
      ],
      remedy: morePrivate(provenance),
      sampled:
        trial.inside.rowCount > MOST_TARGETS
          ? `${trial.note} Each attack was tried up to ${count(MOST_TARGETS)} times on each.`
          : trial.note,
      // An attack that nearly always works has a wild point estimate, so only its sure part counts.
      loss: excess.interval[0],
    };
  },
};

function attacksOn(
  trial: Trial,
  { secret, known = [] }: ReviewOptions,
  random: RandomStream,
  progress: Progress,
): Attack[] {
  const made: Attack[] = [];
  const singled = singlingOut(trial, random, partOf(progress, 0, 0.3));
  if (singled) made.push({ name: 'Singling out', deed: 'singling a person out', ...singled });
  const targets = withTargets(trial, random);
  if (secret !== undefined && known.length > 0) {
    const linked = linking(targets, [...known, secret], partOf(progress, 0.3, 0.6));
    const inferred = inferring(targets, known, secret, partOf(progress, 0.6, 1));
    made.push(
      { name: 'Linking', deed: 'linking two files about a person', ...linked },
      {
        name: `Inferring ${quoted(secret)}`,
        deed: `guessing ${quoted(secret)} from ${counted(known.length, 'known column')}`,
        ...inferred,
      },
    );
  }
  return made;
}

function figuresOf(made: readonly Attack[]): Figure[] {
  return [
    ...ranked(made, lowerBoundOf).map((attack): Figure => ({
      label: `${attack.name}: risk`,
      unit: 'share',
      ...attack.excess,
      reference: 0,
    })),
    ...made.map((attack): Figure => ({
      label: `${attack.name}: success`,
      unit: 'share',
      ...attack.seen,
      reference: attack.chance.value,
    })),
  ];
}
