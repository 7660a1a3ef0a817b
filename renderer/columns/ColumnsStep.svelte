<script lang="ts">
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import Save from '@lucide/svelte/icons/save';
  import type { PeopleView } from '../../electron/protocol/views.ts';
  import Notices from '../components/Notices.svelte';
  import Tabs from '../components/Tabs.svelte';
  import Page from '../frame/Page.svelte';
  import StepFooter from '../frame/StepFooter.svelte';
  import TableSwitch from '../frame/TableSwitch.svelte';
  import { loadRecipe } from '../state/actions.ts';
  import { COLUMN_TABS, navigation } from '../state/navigation.svelte.ts';
  import {
    asksAboutPeople,
    obstacleTo,
    type OpenSource,
    type Settings,
  } from '../state/settings.ts';
  import { workspace } from '../state/workspace.svelte.ts';
  import ColumnTable from './ColumnTable.svelte';
  import { openNotices } from './open-notices.ts';
  import People from './people/People.svelte';
  import PeopleNotice from './people/PeopleNotice.svelte';
  import { peopleOf } from './people/people.ts';
  import RoleKey from './RoleKey.svelte';
  import Rules from './rules/Rules.svelte';
  import TreatAsMissing from './TreatAsMissing.svelte';

  const { settings }: { settings: Settings } = $props();
  const tab = $derived(navigation.columnsTab);
  let counted = $state.raw<{ source: OpenSource; people?: PeopleView | null }>();
  // One table's count is never shown for another.
  const people = $derived(counted?.source === settings.source ? counted.people : undefined);

  $effect(() => {
    const asked = settings;
    void peopleOf(asked).then((found) => {
      if (asked === settings) counted = { source: asked.source, people: found };
    });
  });
</script>

<Page title="Columns" lead="Check each role, and drop whatever names or points to a person.">
  {#snippet actions()}
    <button class="button" onclick={loadRecipe}><FolderOpen size={15} />Load recipe…</button>
    <button class="button" onclick={() => workspace.saveRecipe()}>
      <Save size={15} />Save recipe…
    </button>
  {/snippet}

  <TableSwitch />
  {#if tab !== 'People' || asksAboutPeople(settings)}<PeopleNotice {settings} {people} />{/if}
  <Notices notices={openNotices(settings)} about="the columns">
    {#snippet action({ code, column })}
      {#if code === 'suspected-missing-code' && column !== undefined}
        <TreatAsMissing {settings} name={column} />
      {/if}
    {/snippet}
  </Notices>
  <Tabs label="Columns" names={COLUMN_TABS} bind:selected={navigation.columnsTab}>
    {#if tab === 'Roles'}
      {#key workspace.shown}<ColumnTable {settings} />{/key}
    {:else if tab === 'People'}
      <People {settings} {people} />
    {:else if tab === 'Rules between columns'}
      {#key workspace.shown}<Rules {settings} />{/key}
    {:else}
      <div class="card padded"><RoleKey /></div>
    {/if}
  </Tabs>

  {#snippet footer()}
    <StepFooter back="Open" next="Method" obstacle={obstacleTo(settings)} />
  {/snippet}
</Page>
