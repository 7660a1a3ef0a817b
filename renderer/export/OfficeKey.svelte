<!-- @component The key that signs the record and the certificate. -->
<script lang="ts">
  import Callout from '../components/Callout.svelte';
  import Fold from '../components/Fold.svelte';
  import { officeKey } from '../state/office-key.svelte.ts';

  void officeKey.load();
  const { own } = $derived(officeKey);
  const state = $derived.by(() => {
    if (!own) return 'off';
    if (!own.fingerprint) return 'the key is damaged';
    return own.isProtected ? 'on' : 'on, with an unprotected key';
  });
</script>

{#if own !== undefined}
  <Fold title="Digital signature: {state}">
    {#if !own}
      <p class="soft small">
        Anyone can type a name. With a key of your office’s own, a recipient can check that the
        files are yours and unchanged. Make it once; every export is then signed. A key made here
        stays on this computer. If colleagues sign too, use one key file for all.
      </p>
      <div class="row wrap">
        <button type="button" class="button" onclick={() => officeKey.change('make')}>
          Make a key
        </button>
        <button type="button" class="button" onclick={() => officeKey.change('import')}>
          Use a key file…
        </button>
      </div>
    {:else}
      {#if own.fingerprint}
        <p class="soft small">
          Recipients check the signature against this fingerprint. It is no secret. Tell them by
          another route than the files, such as your website:
        </p>
        <code class="small">{own.fingerprint}</code>
      {/if}
      {#if !own.fingerprint}
        <Callout tone="stop">
          <p>The key’s file cannot be read. Remove the key to export.</p>
        </Callout>
      {:else if !own.isProtected}
        <Callout tone="caution">
          <p>
            This system offered no protection for the key, so it is stored unencrypted. Whoever can
            read your files can sign for your office.
          </p>
        </Callout>
      {/if}
      <div>
        <button type="button" class="button" onclick={() => officeKey.change('remove')}>
          Remove the key…
        </button>
      </div>
    {/if}
  </Fold>
{/if}

<style>
  code {
    user-select: all;
  }
</style>
