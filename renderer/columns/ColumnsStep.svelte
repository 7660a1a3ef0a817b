<script lang="ts">
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import Save from '@lucide/svelte/icons/save';
  import Notices from '../components/Notices.svelte';
  import Tabs from '../components/Tabs.svelte';
  import Page from '../frame/Page.svelte';
  import StepFooter from '../frame/StepFooter.svelte';
  import { loadRecipe } from '../state/actions.ts';
  import { obstacleTo, type Settings } from '../state/settings.ts';
  import { workspace } from '../state/workspace.svelte.ts';
  import ColumnTable from './ColumnTable.svelte';
  import { openNotices } from './open-notices.ts';
  import RoleKey from './RoleKey.svelte';
  import Rules from './Rules.svelte';
  import TreatAsMissing from './TreatAsMissing.svelte';

  const TABS = ['Roles', 'Rules between columns', 'What the roles mean'] as const;

  const { settings }: { settings: Settings } = $props();
  let tab = $state<(typeof TABS)[number]>('Roles');
</script>

<Page title="Columns" lead="Check each role, and drop whatever names or points to a person.">
  {#snippet actions()}
    <button class="button" onclick={loadRecipe}><FolderOpen size={15} />Load recipe…</button>
    <button class="button" onclick={() => workspace.saveRecipe()}>
      <Save size={15} />Save recipe…
    </button>
  {/snippet}

  <Notices notices={openNotices(settings)} about="the columns">
    {#snippet action({ code, column })}
      {#if code === 'suspected-missing-code' && column !== undefined}
        <TreatAsMissing {settings} name={column} />
      {/if}
    {/snippet}
  </Notices>
  <Tabs label="Columns" names={TABS} bind:selected={tab}>
    {#if tab === 'Roles'}
      <ColumnTable {settings} />
    {:else if tab === 'Rules between columns'}
      <Rules {settings} />
    {:else}
      <div class="card padded"><RoleKey /></div>
    {/if}
  </Tabs>

  {#snippet footer()}
    <StepFooter back="Open" next="Method" obstacle={obstacleTo(settings)} />
  {/snippet}
</Page>
