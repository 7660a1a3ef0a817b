<!-- @component One column of the current run, in the source and in the release. -->
<script lang="ts">
  import ChartGallery from '../charts/ChartGallery.svelte';
  import Dialog from '../components/Dialog.svelte';
  import { jobs } from '../state/jobs.svelte.ts';
  import type { Run } from '../state/runs.svelte.ts';
  import { workspace } from '../state/workspace.svelte.ts';

  const { run, name, onclose }: { run: Run; name: string; onclose: () => void } = $props();
  const found = $derived(
    jobs.call('Comparing', 'sideBySide', { run: run.ref, table: workspace.shown, name }),
  );
</script>

<Dialog title="{name}, before and after" oncancel={onclose}>
  {#await found then sides}
    {#if sides}
      {#if sides.chart}<ChartGallery charts={[sides.chart]} />{/if}
      <div class="card">
        <table class="table" aria-label="The first cells">
          <thead><tr><th>Source</th><th>Release, run {run.number}</th></tr></thead>
          <tbody>
            {#each sides.source as cell, row (row)}<tr>
                <td>{cell ?? '–'}</td><td>{sides.release[row] ?? '–'}</td>
              </tr>{/each}
          </tbody>
        </table>
      </div>
      <p class="soft small">
        The first cells of each. Those on one line are not the same person’s.
      </p>
    {/if}
  {/await}
  <div class="row end"><button class="button" onclick={onclose}>Close</button></div>
</Dialog>
