import {
  keepsValues,
  MIN_SHARED,
  ROLES,
  type ColumnRecipe,
  type Mode,
  type Protection,
  type Role,
  type Variant,
} from '../../../recipe/recipe.ts';
import { coarseningWords } from '../../../wording/coarsening.ts';
import { protectionOf } from '../../../wording/protection.ts';
import { count, counted, listed } from '../../../wording/text.ts';
import { countedUnits } from '../../../wording/units.ts';
import { bullets, facts, section, table } from '../blocks.ts';
import { markup, type Content, type Markup } from '../markup.ts';
import type { Provenance } from '../subject.ts';

const MOST_NAMES = 80;
const MOST_RULES = 20;

const VARIANT_WORDS: Record<Variant, string> = {
  O: 'O (rotation): each pattern’s scores were drawn afresh at random, so no released row stems from one person.',
  P: 'P (permutation): each pattern’s scores were shuffled among the rows, independently of the other patterns.',
  J: 'J (sign change): each row kept the size of its score on every pattern, with the sign flipped at random.',
};

const PROTECTION_WORDS: Record<Protection, string> = {
  standard: 'Standard.',
  strong:
    'Strong: a smaller sample, more noise and less detail than standard. Weak relations may be lost.',
  strongest:
    'Strongest: the smallest sample, the most noise and the least detail. Only clear relations are kept.',
};
const FIRST_METHOD_WITH_PROTECTION = 3;

/** By method version, for the reports of old records. */
const EARLIER_REALISTIC: Partial<Record<number, string>> = {
  1: 'Realistic: similar rows were anonymized together. Labels and smoothed values were then dealt out in the order of the new scores, among rows that agree in related columns, and swapped until the correlations were close to the source’s. This mode extends the published method and lies outside its theorems.',
  2: 'Realistic: a secret sample of the people was modelled, so totals and counts carry noise, but for the number of people and the sizes of group-by groups. Each column got a smooth distribution, the new scores carried the relations that stand above chance, and values were dealt out in their order. This mode extends the published method and lies outside its theorems.',
};

/** Private mode has a report of its own. */
const MODE_WORDS: Partial<Record<Mode, string>> = {
  realistic:
    'Realistic: a secret sample of the people was taken, and whatever only a few of them have was made ordinary: rare labels, blanks and roundings, and the highest and lowest values. The release, and this report’s figures about the source, were made from that sample alone. Each column got a smooth distribution, the new scores carried the relations that stand above chance, and values were dealt out in their order. Totals and counts carry noise, but for the number of people. This mode extends the published method and lies outside its theorems.',
  moments:
    'Moments: the result was adjusted so that complete numeric columns keep their means and covariances. Values may leave their real range. This mode extends the published method.',
  paper:
    'Paper: the published algorithm, on unscaled columns. Values may leave their real range. Its handling of labels and blanks, and the capping of a value that swamps its column, are additions to it.',
};

const ROLE_WORDS: Record<Role, string> = {
  number: 'Anonymized as numbers',
  date: 'Anonymized as dates',
  category: 'Anonymized as categories',
  group: 'Used to group the rows, small groups pooled, with the rest anonymized to suit each group',
  cluster: 'Anonymized as categories, under fresh codes in random order',
  unit: 'Replaced with fresh ids, shared by the rows that belong together',
  weight: 'Replaced with new survey weights',
  id: 'Replaced with fresh ids',
  drop: 'Left out of the release',
};

function groupWords({ recipe, grouping }: Provenance): string {
  if (grouping.count <= 1) return 'All rows were anonymized as one group.';
  const chooser = recipe.groupSize === 'auto' ? 'the standard one' : 'set by the steward';
  const size =
    grouping.size === null ? '' : ` The least size, ${count(grouping.size)}, was ${chooser}.`;
  return `${counted(grouping.count, 'group')}, the smallest of ${counted(grouping.smallest, 'row')}.${size}`;
}

/** Which columns have a setting, and never its value: a bound or a code may be a real value. */
function namesWith(provenance: Provenance, has: (column: ColumnRecipe) => boolean): string {
  const columns = provenance.recipe.columns.filter(
    (column) => column.role !== 'drop' && has(column),
  );
  return listed(
    columns.map((column) => column.name),
    MOST_NAMES,
  );
}

function modeWords({ recipe: { mode }, methodVersion }: Provenance): string | undefined {
  return (mode === 'realistic' && EARLIER_REALISTIC[methodVersion]) || MODE_WORDS[mode];
}

function peopleWords({ people, recipe }: Provenance): string {
  if (people === undefined) return 'Each row was taken to be a different person.';
  return `The rows were those of ${countedUnits(people, recipe.units?.kind)}, each protected as one. The release has as many new ones.`;
}

function linkedWords({ recipe: { linked } }: Provenance): string | undefined {
  if (!linked) return undefined;
  const names = linked.map(({ name }) => name);
  return `${listed(names, MOST_NAMES)}. Each person was protected as one across all tables, which join by the fresh id.`;
}

function rareLabelWords({ recipe, methodVersion }: Provenance): string {
  const rule = `Labels that fewer than ${MIN_SHARED} ${methodVersion === 1 ? 'rows' : 'people'} hold are not released.`;
  const isNoisy = methodVersion > 1 && recipe.mode === 'realistic';
  return isNoisy ? `${rule} Whether a label of a few more appears is left to chance.` : rule;
}

function coarsenedWords({ recipe }: Provenance): string {
  const columns = recipe.columns.flatMap(({ name, role, coarsen }) =>
    coarsen && keepsValues(role) ? [`${name} (${coarseningWords(coarsen)})`] : [],
  );
  return listed(columns, MOST_NAMES);
}

function settings(provenance: Provenance): Markup {
  const { recipe, runsTried } = provenance;
  const protection =
    provenance.methodVersion >= FIRST_METHOD_WITH_PROTECTION && protectionOf(recipe);
  const isRealistic = recipe.mode === 'realistic';
  const rounded = isRealistic || recipe.round;
  const rulesAdded = isRealistic ? (recipe.rulesAdded ?? []) : [];
  return facts([
    ['Variant', VARIANT_WORDS[recipe.variant]],
    ['Mode', modeWords(provenance)],
    ['Protection', protection && PROTECTION_WORDS[protection]],
    ['People', peopleWords(provenance)],
    ['Linked tables', linkedWords(provenance)],
    ['Groups', groupWords(provenance)],
    ['Rare labels', rareLabelWords(provenance)],
    ['Coarsened', coarsenedWords(provenance)],
    ['Rules added', rulesAdded.length > 0 && count(rulesAdded.length)],
    ['Rounding', rounded ? 'As in the source.' : 'None.'],
    ['Decimals set for', namesWith(provenance, (c) => c.decimals !== undefined)],
    ['Bounds set for', namesWith(provenance, (c) => c.min !== undefined || c.max !== undefined)],
    ['Missing codes set for', namesWith(provenance, (c) => Boolean(c.missingCodes?.length))],
    ['Rules switched off', recipe.rulesOff.length > 0 && count(recipe.rulesOff.length)],
    [
      'Runs tried',
      runsTried === 1
        ? '1'
        : `${count(runsTried)}. A run picked from several can look a little better than it is.`,
    ],
    ['Method version', provenance.methodVersion],
  ]);
}

export function roles({ recipe }: Provenance): Markup {
  const rows = ROLES.flatMap((role) => {
    const names = recipe.columns.filter((c) => c.role === role).map((c) => c.name);
    return names.length > 0
      ? [[ROLE_WORDS[role], count(names.length), listed(names, MOST_NAMES)]]
      : [];
  });
  return table('roles', ['Treatment', 'Count', 'Columns'], rows);
}

export function keptRules({ rules }: Provenance): Content {
  const more = rules.length > MOST_RULES ? [`${count(rules.length - MOST_RULES)} more.`] : [];
  return (
    rules.length > 0 &&
    markup`<h3>Rules that hold in every released row</h3>${bullets([...rules.slice(0, MOST_RULES), ...more])}`
  );
}

/** The linked tables' columns and rules count with the people's. */
function asOneTable(provenance: Provenance): Provenance {
  const { recipe } = provenance;
  const { linked = [] } = recipe;
  const columns = linked.flatMap((own) =>
    own.columns.map((column) => ({ ...column, name: `${own.name}: ${column.name}` })),
  );
  const all = {
    columns: [...recipe.columns, ...columns],
    rulesOff: [recipe, ...linked].flatMap(({ rulesOff }) => rulesOff),
    rulesAdded: [recipe, ...linked].flatMap(({ rulesAdded }) => rulesAdded ?? []),
  };
  return { ...provenance, recipe: { ...recipe, ...all } };
}

export function howItWasMade(recorded: Provenance): Markup {
  const provenance = asOneTable(recorded);
  return section(
    'What was done',
    markup`<p>The table was anonymized by spectral anonymization. The method finds the independent
      patterns along which the rows differ, such as body size or income, gives every row a score on
      each, scrambles each pattern’s scores separately with secret random numbers, and builds new
      rows from them. The aim is to keep the statistics of the table while no released row describes
      a real person. The rows are released in random order, and the checks in this report measure
      how well the aim was met.</p>
    ${settings(provenance)}<h3>Columns</h3>${roles(provenance)}${keptRules(provenance)}
    <p class="note">The variants and their theory: Perkonoja and Virta, “Asymptotic utility of
      spectral anonymization”, PSD 2024, arXiv:2405.20779.</p>`,
  );
}

export function unknownProvenance(): Markup {
  return section(
    'What was done',
    markup`<p>A finished release was compared with its source. The review did not see how the
      release was made, so the checks that need its recipe did not run, and no record stands behind
      this report.</p>`,
  );
}
