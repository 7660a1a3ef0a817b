<script lang="ts">
  import ColumnsStep from './columns/ColumnsStep.svelte';
  import ExportStep from './export/ExportStep.svelte';
  import DropTarget from './frame/DropTarget.svelte';
  import Fault from './frame/Fault.svelte';
  import Overlays from './frame/Overlays.svelte';
  import Sidebar from './frame/Sidebar.svelte';
  import HelpPage from './help/HelpPage.svelte';
  import HistoryPage from './history/HistoryPage.svelte';
  import MethodStep from './method/MethodStep.svelte';
  import OpenStep from './open/OpenStep.svelte';
  import Welcome from './open/Welcome.svelte';
  import ReviewStep from './review/ReviewStep.svelte';
  import { drafts } from './state/drafts.svelte.ts';
  import { jobs } from './state/jobs.svelte.ts';
  import { navigation } from './state/navigation.svelte.ts';
  import { runs } from './state/runs.svelte.ts';
  import { workspace } from './state/workspace.svelte.ts';
  import VerifyPage from './verify/VerifyPage.svelte';

  const STEP_PAGES = {
    Open: OpenStep,
    Columns: ColumnsStep,
    Method: MethodStep,
    Review: ReviewStep,
    Export: ExportStep,
  };

  const place = $derived(navigation.place);
  const settings = $derived(workspace.settings);
  const hasSource = $derived(settings !== undefined);
  const hasUnexportedRelease = $derived(runs.hasUnexported);

  $effect(() => drafts.follow(settings));
  $effect(() => window.spectral.setWindowState({ hasSource, hasUnexportedRelease }));
</script>

<div class="app">
  <Sidebar />
  <main aria-busy={jobs.pending > 0}>
    {#key place}<svelte:boundary>
        {#if place === 'History'}
          <HistoryPage />
        {:else if place === 'Verify'}
          <VerifyPage />
        {:else if place === 'Help'}
          <HelpPage />
        {:else if settings}
          {@const StepPage = STEP_PAGES[place]}
          {@const isOfOneTable = place === 'Open' || place === 'Columns'}
          {#key settings.source.file}
            <StepPage settings={(isOfOneTable && workspace.table) || settings} />
          {/key}
        {:else}
          <Welcome />
        {/if}
        {#snippet failed(error, reset)}<Fault {error} onretry={reset} />{/snippet}
      </svelte:boundary>{/key}
  </main>
</div>
<Overlays />
<DropTarget />

<style>
  .app {
    display: grid;
    grid-template: minmax(0, 1fr) / var(--sidebar) minmax(0, 1fr);
    height: 100vh;
  }

  main {
    display: flex;
    flex-direction: column;
  }
</style>
