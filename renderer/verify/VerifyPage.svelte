<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import Page from '../frame/Page.svelte';
  import KnownKeys from './KnownKeys.svelte';
  import { verifier } from './verifier.svelte.ts';
  import VerifyResult from './VerifyResult.svelte';

  const SLOTS = [
    {
      slot: 'record',
      title: 'Record or certificate',
      hint: 'A record from History, or the certificate.json of a folder that was sent.',
    },
    {
      slot: 'release',
      title: 'Release',
      hint: 'The file that was exported. A certificate finds it by itself.',
    },
    {
      slot: 'source',
      title: 'Source (optional)',
      hint: 'With it, the recorded run is repeated and compared.',
    },
    {
      slot: 'list',
      title: 'List (optional)',
      hint: 'Needed if the people on a list were left out.',
    },
  ] as const;

  const { files, result } = $derived(verifier);
  const slots = $derived(SLOTS.filter(({ slot }) => slot !== 'list' || files.source));
</script>

<Page title="Verify" lead="Is this file the very release that was reviewed and signed?">
  <div class="card divided">
    {#each slots as { slot, title, hint } (slot)}
      {@const file = files[slot]}
      <div class="row slot">
        <strong>{title}</strong>
        <p class="grow small" class:soft={!file}>{file?.name ?? hint}</p>
        {#if file}
          <button
            class="button quiet"
            aria-label="Remove the {slot}"
            onclick={() => verifier.remove(slot)}
          >
            <X size={15} />
          </button>
        {/if}
        <button class="button" aria-label="Choose the {slot}" onclick={() => verifier.pick(slot)}>
          Choose…
        </button>
      </div>
    {/each}
    {#if files.source}
      <div class="row slot">
        <strong>Linked (optional)</strong>
        <p class="grow small" class:soft={!files.linked}>
          {files.linked?.map(({ name }) => name).join(', ') ??
            'Only for linked files that do not lie beside the source.'}
        </p>
        {#if files.linked}
          <button
            class="button quiet"
            aria-label="Remove the linked files"
            onclick={() => verifier.remove('linked')}
          >
            <X size={15} />
          </button>
        {/if}
        <button class="button" aria-label="Add a linked file" onclick={() => verifier.addLinked()}>
          Add…
        </button>
      </div>
    {/if}
    <div class="row end slot">
      <button
        class="button primary"
        disabled={!files.record || ('digest' in files.record && !files.release)}
        onclick={() => verifier.verify()}
      >
        Verify the release
      </button>
    </div>
  </div>
  {#if result}<VerifyResult {...result} />{/if}
  <KnownKeys onchange={() => (verifier.result = undefined)} />
</Page>

<style>
  .slot {
    padding: 10px 20px;
  }

  strong {
    width: 160px;
  }
</style>
