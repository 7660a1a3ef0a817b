import { PUBLIC_KEY } from '../../base/key.ts';
import type { Progress } from '../../base/progress.ts';
import { columnsNamed } from '../../recipe/linked/find-link.ts';
import { idColumnsOf } from '../../recipe/linked/linked-recipe.ts';
import type { Link } from '../../recipe/linked/links.ts';
import type { Recipe } from '../../recipe/recipe.ts';
import type { Table } from '../../table/table.ts';
import { takeCodes } from '../../table/take.ts';
import { listRules, type FoundRule } from '../list-rules.ts';
import { settingFor } from '../noise.ts';
import { PARAMETERS } from '../parameters.ts';
import { expand, releasedPart } from '../protect/expand.ts';
import { chooseGiven, codedNames, givenColumns } from './given.ts';
import { ownedRows, peopleRecipe, readyToRun } from './prepare-tables.ts';

/** For the steward's screen: the rules within a linked table, and between it and the person's columns. */
export function listLinkedRules(
  people: Table,
  recipe: Recipe,
  link: Link,
  progress: Progress,
): FoundRule[] {
  const ofPeople = peopleRecipe(recipe);
  const plain = expand(releasedPart(people, ofPeople), ofPeople, PARAMETERS, PUBLIC_KEY);
  const { columns } = plain.table;
  const ready = readyToRun(link, columnsNamed(people, idColumnsOf(recipe)));
  const released = {
    ...ready,
    table: releasedPart(ready.table, ready.recipe),
    rowCount: ready.owners.length,
  };
  const everyone = new Uint8Array(people.rowCount).fill(1);
  // The steward sees the source, so this choice needs no noise.
  const exact = settingFor({ parameters: { ...PARAMETERS, countNoise: 0 } }, PUBLIC_KEY);
  const names = chooseGiven(columns, released, everyone, exact);
  const given = givenColumns(columns, names, ready.owners, codedNames(plain.columns));
  // Breaches are counted among the rows that have an owner, and shown among all.
  const rows = ownedRows(link);
  return listRules(ready.table, ready.recipe, progress, given).map((rule) => ({
    ...rule,
    breaches: takeCodes(rows, rule.breaches),
  }));
}
