<script lang="ts">
  import Page from '../frame/Page.svelte';
  import FileSlot from './FileSlot.svelte';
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
      <FileSlot
        {title}
        {hint}
        chosen={files[slot]?.name}
        choose={{ text: 'Choose…', label: `Choose the ${slot}` }}
        removeLabel="Remove the {slot}"
        onchoose={() => verifier.pick(slot)}
        onremove={() => verifier.remove(slot)}
      />
    {/each}
    {#if files.source}
      <FileSlot
        title="Linked (optional)"
        hint="Only for linked files that do not lie beside the source."
        chosen={files.linked?.map(({ name }) => name).join(', ')}
        choose={{ text: 'Add…', label: 'Add a linked file' }}
        removeLabel="Remove the linked files"
        onchoose={() => verifier.addLinked()}
        onremove={() => verifier.remove('linked')}
      />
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
</style>
