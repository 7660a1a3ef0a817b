<script lang="ts">
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import Link from '@lucide/svelte/icons/link';
  import RefreshCw from '@lucide/svelte/icons/refresh-cw';
  import Notices from '../components/Notices.svelte';
  import Page from '../frame/Page.svelte';
  import StepFooter from '../frame/StepFooter.svelte';
  import TableSwitch from '../frame/TableSwitch.svelte';
  import DataGrid from '../grid/DataGrid.svelte';
  import { chooseFile, linkFile } from '../state/actions.ts';
  import { drafts } from '../state/drafts.svelte.ts';
  import { jobs } from '../state/jobs.svelte.ts';
  import { openQuestions, sourcesOf, type Settings } from '../state/settings.ts';
  import { workspace } from '../state/workspace.svelte.ts';
  import { counted } from '../../core/wording/text.ts';
  import CarryOn from './CarryOn.svelte';
  import Guesses from './Guesses.svelte';
  import LeaveOut from './leave-out/LeaveOut.svelte';
  import LinkedTables from './LinkedTables.svelte';
  import Questions from './Questions.svelte';

  const { settings }: { settings: Settings } = $props();
  const source = $derived(settings.source);
  const study = $derived(settings.study ?? settings);
  const isAsking = $derived(sourcesOf(study).some((table) => openQuestions(table) > 0));
  // The list of linked tables says which sheets are read.
  const notices = $derived(
    source.info.notices.filter(({ code }) => code !== 'other-sheets' || !study.linked),
  );
  const size = $derived(
    `${counted(source.rowCount, 'row')} and ${counted(source.columns.length, 'column')}`,
  );
</script>

<Page title={source.file.name} lead="{size}. Check that the table looks as it should.">
  {#snippet actions()}
    <button class="button quiet" onclick={() => workspace.readAgain(source.ref.reading)}>
      <RefreshCw size={14} />Read again
    </button>
    <button
      class="button"
      title="A table with further rows about the same people, such as their visits"
      onclick={linkFile}
    >
      <Link size={15} />Link a file…
    </button>
    <button class="button" onclick={chooseFile}><FolderOpen size={15} />Open another…</button>
  {/snippet}

  <CarryOn />
  <LinkedTables {study} />
  <TableSwitch />
  <Questions guesses={source.info.guesses} />
  <Guesses guesses={source.info.guesses} />
  {#if !settings.study}{#key source}<LeaveOut {settings} />{/key}{/if}
  <Notices {notices} about="this file" />
  {#key source}
    <DataGrid
      label="The table as read"
      rowCount={source.rowCount}
      columns={source.columns}
      fetchBlock={(area) =>
        jobs.call('Showing the rows', 'sourceCells', { source: source.ref, ...area })}
    />
  {/key}

  {#snippet footer()}
    <StepFooter
      next="Columns"
      discouraged={drafts.offer !== undefined}
      obstacle={isAsking ? 'Answer what is asked above to go on.' : undefined}
    />
  {/snippet}
</Page>
