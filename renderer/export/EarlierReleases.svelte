<script lang="ts">
  import type { SourceRef } from '../../electron/protocol/methods.ts';
  import Callout from '../components/Callout.svelte';
  import { jobs } from '../state/jobs.svelte.ts';
  import { moment } from '../wording/dates.ts';

  const { source }: { source: SourceRef } = $props();
  const found = $derived(jobs.call('Looking for earlier releases', 'earlierReleases', { source }));
</script>

{#await found then earlier}
  {#if earlier?.length}
    {@const { release, createdAt, signOff } = earlier[earlier.length - 1]}
    <Callout
      tone="caution"
      role="alert"
      title="This table has been released {earlier.length > 1
        ? `${earlier.length} times`
        : 'once'} before"
    >
      <p>
        Releases add up: whoever holds two learns more than either review allows for. If you can,
        send the earlier file again. The latest is {release.name}, exported on {moment(createdAt)} by
        {signOff.name}.
      </p>
    </Callout>
  {:else if !earlier}
    <Callout tone="caution">
      <p>It was not checked whether this table has been released before. Look in History.</p>
    </Callout>
  {/if}
{/await}
