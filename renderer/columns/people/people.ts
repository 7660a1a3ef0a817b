import type { Recipe } from '../../../core/recipe/recipe.ts';
import { count, quoted } from '../../../core/wording/text.ts';
import { countedUnits } from '../../../core/wording/units.ts';
import type { PeopleView } from '../../../electron/protocol/views.ts';
import { jobs } from '../../state/jobs.svelte.ts';
import type { Settings } from '../../state/settings.ts';

/** Null where each row is a different person. */
export async function peopleOf({
  source,
  recipe,
}: Settings): Promise<PeopleView | null | undefined> {
  const mayRepeat = recipe.units ? recipe.units.by.length > 0 : source.repeatsIn !== undefined;
  return mayRepeat
    ? jobs.call('Counting the people', 'people', { source: source.ref, recipe })
    : null;
}

/** "312 people or households, 1 to 16 rows each, ordered by “day”." */
export function peopleText(people: PeopleView, { units }: Recipe): string {
  const { fewestRows, mostRows, order } = people;
  const rows =
    fewestRows === mostRows ? count(mostRows) : `${count(fewestRows)} to ${count(mostRows)}`;
  return `${countedUnits(people.count, units?.kind)}, ${rows} rows each${order === null ? '' : `, ordered by ${quoted(order)}`}.`;
}
