<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import Callout from '../components/Callout.svelte';
  import { messages } from '../state/messages.svelte.ts';
</script>

{#if messages.problem}
  <div>
    <Callout tone="stop" role="alert" title={messages.problem.title}>
      <p>{messages.problem.text}</p>
      {#snippet actions()}
        <button class="button quiet" aria-label="Dismiss" onclick={() => messages.dismiss()}>
          <X size={16} />
        </button>
      {/snippet}
    </Callout>
  </div>
{/if}

<style>
  div {
    padding: var(--space-4) var(--margin) 0;
  }
</style>
