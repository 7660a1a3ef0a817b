<script lang="ts">
  import Dialog from '../components/Dialog.svelte';
  import { jobs } from '../state/jobs.svelte.ts';
  import { messages } from '../state/messages.svelte.ts';
  import BusyDialog from './BusyDialog.svelte';
</script>

{#if jobs.shown}<BusyDialog job={jobs.shown} />{/if}

{#if messages.question}
  <Dialog title={messages.question.title} oncancel={() => messages.question?.answer(false)}>
    <p class="soft">{messages.question.text}</p>
    <div class="row end">
      <button class="button" onclick={() => messages.question?.answer(false)}>Cancel</button>
      <button class="button primary" onclick={() => messages.question?.answer(true)}>
        {messages.question.yes}
      </button>
    </div>
  </Dialog>
{/if}

<div class="notes" role="status">
  {#if messages.note}
    {@const { text, file } = messages.note}
    <p class="row card small">
      {text}
      {#if file}
        <button class="link" onclick={() => window.spectral.showInFolder(file.token)}>
          Show in folder
        </button>
      {/if}
    </p>
  {/if}
</div>

<style>
  .notes {
    position: fixed;
    right: var(--margin);
    bottom: 76px;
    max-width: 560px;
  }

  .notes p {
    gap: var(--space-4);
    padding: 10px var(--space-4);
    box-shadow: var(--shadow-lg);
  }

  .link {
    flex: none;
  }
</style>
