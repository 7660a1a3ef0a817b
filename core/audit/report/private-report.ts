import type { Budget } from '../../anonymize/private/budget.ts';
import { keepsValues, type Recipe } from '../../recipe/recipe.ts';
import { sumOf } from '../../stats/moments.ts';
import {
  guaranteeMeaning,
  guaranteeName,
  guaranteeOf,
  NOT_COVERED,
  PRIVATE_ADVICE,
  PURCHASES,
  WEAK_EPSILON,
  type Guarantee,
} from '../../wording/guarantee.ts';
import { percent } from '../../wording/numbers.ts';
import { count, listed } from '../../wording/text.ts';
import { unitWords } from '../../wording/units.ts';
import { bullets, facts, section, table } from './blocks.ts';
import { markup, type Content, type Markup } from './markup.ts';
import { analystAdvice, howToCheck } from './sections/guidance.ts';
import { heading, identity } from './sections/opening.ts';
import { keptRules, roles } from './sections/provenance.ts';
import type { Provenance, UnreviewedSubject } from './subject.ts';

/** The guarantee covers this report, so it is made without the review, which is measured on the source. */
type Subject = UnreviewedSubject & Provenance;

function promise({ recipe }: Subject, guarantee: Guarantee): Markup {
  const unit = recipe.units?.by.length
    ? `one ${unitWords(recipe.units.kind).one} with all their rows`
    : 'one row, each row being taken for a different person';
  return markup`<div class="verdict ${guarantee.epsilon > WEAK_EPSILON ? 'caution' : 'pass'}">
    <p class="eyebrow">Guarantee</p>
    <p class="headline">This release and this report are differentially private, with ${guaranteeName(guarantee)}.</p>
    <p>${guaranteeMeaning(guarantee)}</p>
    <p class="note">The guarantee is for adding or removing ${unit}. It holds whatever else an attacker
      knows. Releases about the same people add up, and this report does not tell of others.</p>
  </div>`;
}

function spending({ expenses, rho }: Budget): Markup {
  const rows = Object.entries(PURCHASES).flatMap(([purchase, words]) => {
    const spent = sumOf(expenses.filter(({ buys }) => buys === purchase).map((each) => each.rho));
    return spent > 0 ? [[words, percent(spent / rho)]] : [];
  });
  return markup`<h3>What the budget bought</h3>${table('spending', ['Part', `Share of ρ = ${rho}`], rows)}`;
}

function declared({ columns, privacy }: Recipe): [string, Content][] {
  const namesWith = (has: (column: Recipe['columns'][number]) => boolean): string =>
    listed(
      columns.filter((own) => keepsValues(own.role) && has(own)).map(({ name }) => name),
      Infinity,
    );
  return [
    [
      'Number of people',
      privacy?.people ? 'Declared as public, and so not protected.' : 'Counted with noise.',
    ],
    ['Bounds declared for', namesWith(({ min, max }) => min !== undefined || max !== undefined)],
    ['Decimals declared for', namesWith(({ decimals }) => decimals !== undefined)],
    ['Labels declared for', namesWith(({ labels }) => labels !== undefined)],
  ];
}

function whatWasDone(subject: Subject): Markup {
  const { recipe, runsTried, methodVersion, budget } = subject;
  // A group-by column is drawn here as any category is.
  const columns = recipe.columns.map((own) =>
    own.role === 'group' ? { ...own, role: 'category' as const } : own,
  );
  const tried = `${count(runsTried)}. The guarantee is that of one run: the choice among them is not covered.`;
  return section(
    'What was done',
    markup`<p>The source was read only through counts with discrete Gaussian noise: of each column’s
      labels and values, and of each pair of columns. The two-way tables were denoised together by
      their spectrum, and new rows were drawn to match them. The steward was shown a review of the
      release against the source. It is left out here, since the guarantee does not cover it.</p>
    ${facts([...declared(recipe), ['Runs tried', runsTried === 1 ? '1' : tried], ['Method version', methodVersion]])}
    ${budget && spending(budget)}<h3>Columns</h3>${roles({ ...subject, recipe: { ...recipe, columns } })}${keptRules(subject)}`,
  );
}

/** Undefined for any release but a private one. */
export function privateSections(subject: UnreviewedSubject): Content[] | undefined {
  const guarantee = subject.recipe && guaranteeOf(subject.recipe);
  if (!subject.recipe || !guarantee) return undefined;
  return [
    heading(subject),
    promise(subject, guarantee),
    identity(subject),
    section(
      'What the guarantee does not cover',
      markup`<div class="limits">${bullets(NOT_COVERED)}</div>`,
    ),
    whatWasDone(subject),
    analystAdvice(PRIVATE_ADVICE),
    howToCheck(subject),
  ];
}
