<script lang="ts">
  import type { Examination } from '../../core/workflow/verify.ts';
  import Callout from '../components/Callout.svelte';
  import StatusBadge from '../components/StatusBadge.svelte';

  const BADGES = {
    pass: { status: 'pass', label: 'Matches' },
    fail: { status: 'stop', label: 'Differs' },
    skipped: { status: 'skipped' },
  } as const;

  const { ok, steps, warning, today }: Examination = $props();
</script>

<section
  class="stack"
  aria-label="Result"
  {@attach (section) => section.scrollIntoView({ block: 'nearest' })}
>
  <Callout
    tone={ok ? 'pass' : 'stop'}
    role="alert"
    title={ok ? 'The release matches its record' : 'The files do not match the record'}
  />
  {#if warning}<Callout tone="caution" role="alert"><p>{warning}</p></Callout>{/if}
  <ul class="card plain divided">
    {#each steps as { id, title, status, summary } (id)}
      <li class="row">
        <div class="grow">
          <strong>{title}</strong>
          <p class="soft small">{summary}</p>
        </div>
        <StatusBadge {...BADGES[status]} />
      </li>
    {/each}
  </ul>
  {#if today}<p class="soft small">{today}</p>{/if}
</section>

<style>
  li {
    gap: var(--space-4);
    padding: 10px 20px;
  }
</style>
