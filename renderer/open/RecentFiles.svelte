<script lang="ts">
  import FileSpreadsheet from '@lucide/svelte/icons/file-spreadsheet';
  import { onMount } from 'svelte';
  import type { PickedFile } from '../../electron/protocol/bridge.ts';
  import { openFile } from '../state/actions.ts';

  let files = $state.raw<PickedFile[]>([]);

  onMount(async () => (files = await window.spectral.recentFiles()));

  onMount(() => window.spectral.onRecentFilesCleared(() => (files = [])));

  async function clear(): Promise<void> {
    await window.spectral.clearRecentFiles();
    files = [];
  }
</script>

{#if files.length > 0}
  <section class="stack tight" aria-labelledby="recent-files">
    <div class="row small">
      <h2 id="recent-files" class="grow">Recent files</h2>
      <button class="link" onclick={clear}>Clear the list</button>
    </div>
    <ul class="plain row wrap">
      {#each files as file (file.token)}
        <li>
          <button class="button" onclick={() => openFile(file)}>
            <FileSpreadsheet size={15} /><span class="clip">{file.name}</span>
          </button>
        </li>
      {/each}
    </ul>
  </section>
{/if}

<style>
  h2 {
    font-size: var(--text-md);
  }

  .button {
    max-width: 280px;
  }
</style>
