<script lang="ts">
  import type { Examination } from '../../core/workflow/verify.ts';
  import Callout from '../components/Callout.svelte';
  import StatusBadge from '../components/StatusBadge.svelte';

  const BADGES = {
    pass: { status: 'pass', label: 'Matches' },
    fail: { status: 'stop', label: 'Differs' },
    skipped: { status: 'skipped' },
  } as const;
  const SIGNERS = {
    known: { status: 'pass', label: 'Known signer' },
    unknown: { status: 'caution', label: 'Unknown signer' },
    unsigned: { status: 'skipped', label: 'Unsigned' },
    changed: { status: 'stop', label: 'Changed' },
  } as const;

  const { ok, steps, warning, today }: Examination = $props();
  const signer = $derived(steps.at(-1)?.signer);
  // A forger can write a certificate as well, so without a known signer it shows only accidents.
  const isUnvouched = $derived(ok && steps[0].id === 'certificate' && signer !== 'known');
  const evidence = $derived(steps[0].id);
</script>

<section
  class="stack"
  aria-label="Result"
  {@attach (section) => section.scrollIntoView({ block: 'nearest' })}
>
  <Callout
    tone={isUnvouched ? 'caution' : ok ? 'pass' : 'stop'}
    role="alert"
    title={ok ? `The release matches its ${evidence}` : `The files do not match the ${evidence}`}
  >
    {#if isUnvouched}<p>No known signer vouches for it, so anyone could have written it.</p>{/if}
  </Callout>
  {#if warning}<Callout tone="caution" role="alert"><p>{warning}</p></Callout>{/if}
  <ul class="card plain divided">
    {#each steps as { id, title, status, summary, signer } (id)}
      <li class="row">
        <div class="grow">
          <strong>{title}</strong>
          <p class="soft small">{summary}</p>
        </div>
        <StatusBadge {...signer ? SIGNERS[signer] : BADGES[status]} />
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
