<!-- @component The other offices whose signatures Verify recognises. -->
<script lang="ts">
  import { fingerprintIn } from '../../core/wording/fingerprint.ts';
  import Field from '../components/Field.svelte';
  import Fold from '../components/Fold.svelte';
  import { officeKey } from '../state/office-key.svelte.ts';

  const { onchange }: { onchange: () => void } = $props();
  let name = $state('');
  let typed = $state('');
  const fingerprint = $derived(fingerprintIn(typed));

  function add(event: SubmitEvent): void {
    event.preventDefault();
    if (!fingerprint) return;
    void officeKey.remember(fingerprint, name.trim());
    [name, typed] = ['', ''];
    onchange();
  }

  function forget(known: string): void {
    void officeKey.forget(known);
    onchange();
  }
</script>

<Fold title="Known signers">
  <p class="soft small">
    Get an office’s fingerprint from the office itself, and not from the files that you are
    checking.
  </p>
  {#each officeKey.others as key (key.fingerprint)}
    <div class="row small">
      <strong>{key.name}</strong>
      <code class="grow">{key.fingerprint}</code>
      <button
        class="button quiet"
        aria-label="Forget {key.name}"
        onclick={() => forget(key.fingerprint)}
      >
        Forget
      </button>
    </div>
  {/each}
  <form onsubmit={add}>
    <Field label="Office">
      {#snippet children(control)}<input {...control} maxlength="200" bind:value={name} />{/snippet}
    </Field>
    <Field label="Fingerprint (32 characters)">
      {#snippet children(control)}<input {...control} bind:value={typed} />{/snippet}
    </Field>
    <button class="button" disabled={!fingerprint || name.trim() === ''}>Add the signer</button>
  </form>
</Fold>

<style>
  form {
    display: grid;
    grid-template-columns: 1fr 2fr auto;
    align-items: end;
    gap: var(--space-3);
  }
</style>
