<script lang="ts">
  import { untrack } from 'svelte';
  import Callout from '../components/Callout.svelte';
  import Field from '../components/Field.svelte';
  import type { Run } from '../state/runs.svelte.ts';
  import OfficeKey from './OfficeKey.svelte';
  import { FORMAT_NAMES, type SignOff } from './sign-off.svelte.ts';

  const { id, run, signOff }: { id: string; run: Run; signOff: SignOff } = $props();

  function focusFirstEmpty(form: HTMLFormElement): void {
    form.querySelectorAll('input')[untrack(() => (signOff.name ? 1 : 0))].focus();
  }

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    void signOff.export(run);
  }
</script>

<form {id} class="card padded stack" onsubmit={submit} {@attach focusFirstEmpty}>
  <div>
    <h2>Sign off</h2>
    <p class="soft small">
      What you write here goes into the report, the certificate and the record.
    </p>
  </div>
  <Field label="Your name">
    {#snippet children(control)}<input {...control} required bind:value={signOff.name} />{/snippet}
  </Field>
  <Field label="Purpose" hint="Who will get the release, and what for.">
    {#snippet children(control)}<input
        {...control}
        required
        bind:value={signOff.purpose}
      />{/snippet}
  </Field>
  {#if run.review.verdict === 'stop'}
    <Callout tone="stop">
      <Field
        label="Why you accept the risk"
        hint="The review says that this release should not be shared."
      >
        {#snippet children(control)}
          <textarea {...control} required rows="3" bind:value={signOff.acceptedRisk}></textarea>
        {/snippet}
      </Field>
    </Callout>
  {/if}
  <div class="formats">
    <Field label="Format">
      {#snippet children(control)}
        <select {...control} bind:value={signOff.format}>
          {#each Object.entries(FORMAT_NAMES) as [format, name] (format)}
            <option value={format}>{name}</option>
          {/each}
        </select>
      {/snippet}
    </Field>
    <Field label="Codebook">
      {#snippet children(control)}
        <select {...control} bind:value={signOff.codebook}>
          <option value="html">Web page (.html)</option>
          <option value="xlsx">Workbook (.xlsx)</option>
        </select>
      {/snippet}
    </Field>
  </div>
  {#if run.settings.source.hasValueLabels && signOff.format !== 'sav' && signOff.format !== 'dta'}
    <Field label="Labelled values" hint="This format has no place for both.">
      {#snippet children(control)}
        <select {...control} bind:value={signOff.labelled}>
          <option value="labels">Write the labels, such as Married</option>
          <option value="codes">Write the codes, such as 1</option>
        </select>
      {/snippet}
    </Field>
  {/if}
  <OfficeKey />
</form>

<style>
  .formats {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(160px, 1fr));
    gap: var(--space-3);
  }
</style>
