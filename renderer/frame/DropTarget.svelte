<script lang="ts">
  import FileSpreadsheet from '@lucide/svelte/icons/file-spreadsheet';
  import { openFile } from '../state/actions.ts';
  import { isHeldByDialog } from '../state/desktop.ts';
  import { messages } from '../state/messages.svelte.ts';

  let isOver = $state(false);

  function hover(event: DragEvent): void {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    isOver = !isHeldByDialog();
  }

  async function drop(event: DragEvent): Promise<void> {
    const files = event.dataTransfer?.files ?? [];
    isOver = false;
    if (files.length === 0) return;
    event.preventDefault();
    if (isHeldByDialog()) return;
    if (files.length > 1) return messages.tell('Drop one file at a time.');
    const file = await window.spectral.dropFile(files[0]);
    if (file) await openFile(file);
    else messages.tell('That is not a file on this computer. Save it first, then drop it here.');
  }
</script>

<svelte:window
  ondragover={hover}
  ondragleave={({ relatedTarget }) => (isOver &&= relatedTarget !== null)}
  ondrop={drop}
/>

{#if isOver}<div><FileSpreadsheet size={40} strokeWidth={1.5} />Drop the file to open it</div>{/if}

<style>
  div {
    position: fixed;
    z-index: 10;
    inset: var(--space-3);
    display: grid;
    place-content: center;
    justify-items: center;
    gap: var(--space-3);
    border: 2px dashed var(--accent);
    border-radius: var(--radius-lg);
    background: var(--accent-wash);
    color: var(--accent);
    font-size: var(--text-xl);
    font-weight: 600;
    opacity: 0.96;
    pointer-events: none;
  }
</style>
