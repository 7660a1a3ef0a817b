<script lang="ts">
  import { quoted } from '../../core/wording/text.ts';
  import Callout from '../components/Callout.svelte';
  import { drafts } from '../state/drafts.svelte.ts';
  import { jobs } from '../state/jobs.svelte.ts';
  import { timestampText } from '../wording/dates.ts';
</script>

{#if drafts.offer}
  {@const { savedAt, list, recipe } = drafts.offer}
  <Callout tone="info" role="status" title="Carry on where you left off?">
    <p>You last changed the settings for this file on {timestampText(savedAt)}.</p>
    {#if list}
      <p>You had left out the people on {quoted(list.name)}. Carry on to leave them out again.</p>
    {/if}
    {#if recipe.where !== undefined}<p>You had kept only the rows that meet a condition.</p>{/if}
    {#snippet actions()}
      <button class="button" onclick={() => drafts.startAfresh()}>Start afresh</button>
      <button class="button primary" disabled={jobs.pending > 0} onclick={() => drafts.carryOn()}>
        Carry on
      </button>
    {/snippet}
  </Callout>
{/if}
