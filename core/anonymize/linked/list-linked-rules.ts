import { PUBLIC_KEY } from '../../base/key.ts';
import type { Progress } from '../../base/progress.ts';
import { columnsNamed } from '../../recipe/linked/find-link.ts';
import { idColumnsOf } from '../../recipe/linked/linked-recipe.ts';
import type { Link } from '../../recipe/linked/links.ts';
import { NOBODY } from '../../recipe/linked/match-ids.ts';
import type { Recipe } from '../../recipe/recipe.ts';
import { keepRows } from '../../table/rows.ts';
import type { Table } from '../../table/table.ts';
import { allRows, takeCodes } from '../../table/take.ts';
import { listRules, type FoundRule } from '../list-rules.ts';
import { PARAMETERS } from '../parameters.ts';
import { expand, releasedPart } from '../protect/expand.ts';
import { chooseGiven, codedNames, givenColumns } from './given.ts';
import { peopleRecipe, readyToRun } from './prepare-tables.ts';

/** For the steward's screen: the rules within a linked table, and between it and the person's columns. */
export function listLinkedRules(
  people: Table,
  recipe: Recipe,
  link: Link,
  progress: Progress,
): FoundRule[] {
  const own = peopleRecipe(recipe);
  const {
    columns: parts,
    table: { columns },
  } = expand(releasedPart(people, own), own, PARAMETERS, PUBLIC_KEY);
  const rows = keepRows(allRows(link.owners.length), (row) => link.owners[row] !== NOBODY);
  const {
    table,
    owners,
    recipe: modelled,
  } = readyToRun(link, columnsNamed(people, idColumnsOf(recipe)));
  const everyone = new Uint8Array(people.rowCount).fill(1);
  const names = chooseGiven(
    columns,
    { name: link.name, table: releasedPart(table, modelled), owners },
    everyone,
  );
  const given = givenColumns(columns, names, owners, codedNames(parts));
  return listRules(table, modelled, progress, given).map((rule) => ({
    ...rule,
    breaches: takeCodes(rows, rule.breaches),
  }));
}
