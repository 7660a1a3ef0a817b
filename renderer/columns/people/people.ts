import { count, counted, quoted } from '../../../core/wording/text.ts';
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
export function peopleText({ count: people, fewestRows, mostRows, order }: PeopleView): string {
  const rows =
    fewestRows === mostRows ? count(mostRows) : `${count(fewestRows)} to ${count(mostRows)}`;
  return `${counted(people, 'person or household', 'people or households')}, ${rows} rows each${order === null ? '' : `, ordered by ${quoted(order)}`}.`;
}
