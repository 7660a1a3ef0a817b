import { InvalidArgumentError, type Command } from 'commander';
import {
  ALL_MODES,
  CODECS,
  columnRecipeSchema,
  MIN_GROUP_SIZE,
  ROLES,
  VARIANTS,
  type Coarsening,
  type CodecName,
  type Mode,
  type Protection,
  type Recipe,
  type Role,
  type Variant,
} from '../../recipe/recipe.ts';
import { PROTECTIONS } from '../../wording/protection.ts';
import { UNIT_KINDS, type UnitKind } from '../../wording/units.ts';
import { forColumn, oneOf, repeatable, someText, wholeNumber, type ForColumn } from './parsers.ts';
import { addPrivacyFlags, type PrivacyFlags } from './privacy-flags.ts';

export interface RecipeFlags extends PrivacyFlags {
  readonly recipe?: string;
  readonly linked?: string[];
  readonly orphans?: 'omit';
  readonly variant?: Variant;
  readonly mode?: Mode;
  readonly protection?: Protection | 'lightest';
  readonly groupSize?: Recipe['groupSize'];
  readonly round?: boolean;
  readonly role?: ForColumn<Role>[];
  readonly missingCode?: ForColumn<string>[];
  readonly keepMissingCodes?: boolean;
  readonly cells?: ForColumn<CodecName>[];
  readonly coarsen?: ForColumn<Coarsening>[];
  readonly formula?: ForColumn<string>[];
  readonly oneRowEach?: boolean;
  readonly unitBy?: string[];
  readonly unitKind?: UnitKind;
  readonly labelled?: Recipe['labelled'];
}

const COARSENINGS =
  'month, quarter, year, bands:WIDTH, bands:WIDTH:TOP, top:VALUE or prefix:LENGTH';

/** The settings that the numbers after each kind stand for. */
const COARSENING_FIELDS = new Map([
  ['bands', ['width', 'top']],
  ['top', ['top']],
  ['prefix', ['length']],
]);

function coarsening(text: string): Coarsening {
  const [to, ...parts] = text.split(':');
  const fields = COARSENING_FIELDS.get(to) ?? [];
  const settings = parts.map((part, at) => [fields[at], part.trim() === '' ? NaN : Number(part)]);
  const parsed = columnRecipeSchema.shape.coarsen.safeParse({
    to,
    ...Object.fromEntries(settings),
  }).data;
  if (!parsed || parts.length > fields.length)
    throw new InvalidArgumentError(`Give ${COARSENINGS}.`);
  return parsed;
}

/** A formula has signs of equality of its own, so the first ends the column's name. */
function columnAndFormula(text: string): ForColumn<string> {
  const at = text.indexOf('=');
  if (at < 1) throw new InvalidArgumentError('Give the column, = and its formula.');
  return { column: text.slice(0, at).trim(), value: text.slice(at + 1).trim() };
}

function groupSize(text: string): Recipe['groupSize'] {
  return text === 'auto' || text === 'single' ? text : wholeNumber(MIN_GROUP_SIZE)(text);
}

/** Only a command that runs the recipe can search for a protection. */
export function addRecipeFlags(command: Command, { canSearch = false } = {}): void {
  command
    .optionsGroup('Settings (flags overrule a recipe):')
    .option('--recipe <file>', 'start from a saved recipe', someText)
    .option(
      '--linked <file-or-sheet>',
      'a table with further rows about the same people; repeat for more',
      repeatable(someText),
    )
    .option(
      '--orphans <omit>',
      'leave out linked rows whose id is not among the people',
      oneOf(['omit'] as const),
    )
    .option('--variant <O|P|J>', 'rotate (the default), permute or flip signs', oneOf(VARIANTS))
    .option('--mode <mode>', 'realistic (the default), moments, paper or private', oneOf(ALL_MODES))
    .option(
      '--protection <level>',
      `standard (the default), strong or strongest${canSearch ? '; lightest finds the first that passes' : ''}`,
      oneOf(canSearch ? [...PROTECTIONS, 'lightest'] : PROTECTIONS),
    )
    .option('--group-size <size>', 'auto (the default), single, or the least rows', groupSize)
    .option('--round', 'round as the source was, in moments and paper mode')
    .option('--no-round', 'do not, whatever the recipe says')
    .option('--role <column=role>', ROLES.join(', '), repeatable(forColumn(oneOf(ROLES))))
    .option(
      '--missing-code <column=value>',
      'a value that stands for "not known"',
      repeatable(forColumn(someText)),
    )
    .option('--keep-missing-codes', 'release those codes as themselves, and not as blanks')
    .option(
      '--cells <column=kind>',
      `what the cells hold: ${CODECS.join(', ')}`,
      repeatable(forColumn(oneOf(CODECS))),
    )
    .option('--coarsen <column=how>', COARSENINGS, repeatable(forColumn(coarsening)))
    .option(
      '--formula <column=formula>',
      "work the column out, as in Excel: 'net=ROUND([gross]*0.7,2)'",
      repeatable(columnAndFormula),
    )
    .option('--one-row-each', 'each row describes a different person, whatever repeats')
    .option(
      '--unit-by <column>',
      'one of the columns in which the rows of a person or household agree',
      repeatable(someText),
    )
    .option('--unit-kind <kind>', 'whose those rows are: person or household', oneOf(UNIT_KINDS))
    .option(
      '--labelled <as>',
      'in a spreadsheet, write labels (the default) or codes',
      oneOf(['labels', 'codes'] as const),
    );
  addPrivacyFlags(command);
}
