<script lang="ts">
  import Callout from '../components/Callout.svelte';
  import { drafts } from '../state/drafts.svelte.ts';
  import { jobs } from '../state/jobs.svelte.ts';
  import { timestampText } from '../wording/dates.ts';
</script>

{#if drafts.offer}
  <Callout tone="info" role="status" title="Carry on where you left off?">
    <p>You last changed the settings for this file on {timestampText(drafts.offer.savedAt)}.</p>
    {#snippet actions()}
      <button class="button" onclick={() => drafts.startAfresh()}>Start afresh</button>
      <button class="button primary" disabled={jobs.pending > 0} onclick={() => drafts.carryOn()}>
        Carry on
      </button>
    {/snippet}
  </Callout>
{/if}
