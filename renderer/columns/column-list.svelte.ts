import { SvelteSet } from 'svelte/reactivity';
import type { ColumnRecipe, Role } from '../../core/recipe/recipe.ts';
import { JOINS_TABLES } from '../../core/wording/linked.ts';
import type { ColumnView } from '../../electron/protocol/views.ts';
import { matchesSearch } from '../components/search.ts';
import type { Settings } from '../state/settings.ts';
import { CELL_KINDS, ROLE_NAMES } from '../wording/names.ts';

export interface ColumnEntry extends ColumnView {
  readonly settings: ColumnRecipe;
  readonly proposedRole: Role;
  readonly reason: string;
}

function entriesOf({ source, recipe }: Settings): ColumnEntry[] {
  return source.columns.map((column, at) => {
    const settings = recipe.columns[at];
    const { role } = source.proposal.recipe.columns[at];
    const why = source.proposal.reasons[at];
    const chosen = `Your choice. Proposed was “${ROLE_NAMES[role]}”: ${why}`;
    const joins = recipe.linked && settings.role === 'unit';
    const reason = joins ? JOINS_TABLES : role === settings.role ? why : chosen;
    const isAmountAsText = column.type === 'text' && CELL_KINDS[settings.codec ?? 'none'].isAmount;
    return {
      ...column,
      roles: isAmountAsText ? ['number', ...column.roles] : column.roles,
      settings,
      proposedRole: role,
      reason,
    };
  });
}

/** The columns as searched, filtered and ticked. A column out of sight is never changed. */
export class ColumnList {
  search = $state('');
  role = $state<Role>();
  readonly ticks = new SvelteSet<string>();
  private readonly currentSettings: () => Settings;

  readonly all = $derived.by(() => entriesOf(this.settings));
  readonly found = $derived(
    this.all.filter(
      ({ name, settings }) =>
        matchesSearch(name, this.search) && (!this.role || settings.role === this.role),
    ),
  );
  readonly ticked = $derived(this.found.filter(({ name }) => this.ticks.has(name)));

  constructor(settings: () => Settings) {
    this.currentSettings = settings;
  }

  get settings(): Settings {
    return this.currentSettings();
  }

  countOf(role: Role): number {
    return this.all.filter(({ settings }) => settings.role === role).length;
  }

  tick(entries: readonly ColumnEntry[], on: boolean): void {
    for (const { name } of entries) {
      if (on) this.ticks.add(name);
      else this.ticks.delete(name);
    }
  }
}
