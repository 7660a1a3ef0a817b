import type { Command } from 'commander';
import {
  MIN_GROUP_SIZE,
  MODES,
  ROLES,
  VARIANTS,
  type Mode,
  type Recipe,
  type Role,
  type Variant,
} from '../../recipe/recipe.ts';
import { forColumn, oneOf, repeatable, someText, wholeNumber, type ForColumn } from './parsers.ts';

export interface RecipeFlags {
  readonly recipe?: string;
  readonly variant?: Variant;
  readonly mode?: Mode;
  readonly groupSize?: Recipe['groupSize'];
  readonly round?: boolean;
  readonly role?: ForColumn<Role>[];
  readonly missingCode?: ForColumn<string>[];
}

function groupSize(text: string): Recipe['groupSize'] {
  return text === 'auto' || text === 'single' ? text : wholeNumber(MIN_GROUP_SIZE)(text);
}

export function addRecipeFlags(command: Command): void {
  command
    .optionsGroup('Settings (flags overrule a recipe):')
    .option('--recipe <file>', 'start from a saved recipe', someText)
    .option('--variant <O|P|J>', 'rotate (the default), permute or flip signs', oneOf(VARIANTS))
    .option('--mode <mode>', 'realistic (the default), moments or paper', oneOf(MODES))
    .option('--group-size <size>', 'auto (the default), single, or the least rows', groupSize)
    .option('--round', 'round as the source was, in moments and paper mode')
    .option('--no-round', 'do not, whatever the recipe says')
    .option('--role <column=role>', ROLES.join(', '), repeatable(forColumn(oneOf(ROLES))))
    .option(
      '--missing-code <column=value>',
      'a value that stands for "not known"',
      repeatable(forColumn(someText)),
    );
}
