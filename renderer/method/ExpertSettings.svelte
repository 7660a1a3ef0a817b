<script lang="ts">
  import type { MIN_GROUP_SIZE } from '../../core/recipe/recipe.ts';
  import Field from '../components/Field.svelte';
  import { jobs } from '../state/jobs.svelte.ts';
  import { messages } from '../state/messages.svelte.ts';
  import type { Settings } from '../state/settings.ts';
  import { workspace } from '../state/workspace.svelte.ts';

  const SMALLEST_GROUP: typeof MIN_GROUP_SIZE = 20;
  const FIRST_OWN_SIZE = 100;

  const { settings }: { settings: Settings } = $props();
  const { mode, groupSize, round } = $derived(settings.recipe);
  const grouping = $derived(typeof groupSize === 'number' ? 'own' : groupSize);

  function setGrouping(choice: typeof grouping): void {
    workspace.change({ groupSize: choice === 'own' ? FIRST_OWN_SIZE : choice });
  }

  function setSize(input: HTMLInputElement): void {
    if (input.reportValidity()) workspace.change({ groupSize: input.valueAsNumber });
    else input.value = String(groupSize);
  }

  /** The key is in force at once, even a wrong one: a run must refuse it, not draw its own. */
  async function setKey(input: HTMLInputElement): Promise<void> {
    const text = input.value.trim().toLowerCase();
    workspace.useKey(text || undefined);
    messages.dismiss();
    if (text) await jobs.call('Setting the key', 'parseKey', { text });
  }
</script>

{#if mode === 'realistic'}
  <div class="halves">
    <Field
      label="Groups of similar rows"
      hint="Amounts are dealt out within groups. Smaller groups look more real and are less private."
    >
      {#snippet children(control)}
        <select {...control} bind:value={() => grouping, setGrouping}>
          <option value="auto">The standard size</option>
          <option value="single">One group for all amounts (the most private)</option>
          <option value="own">Let me give the size</option>
        </select>
      {/snippet}
    </Field>
    {#if grouping === 'own'}
      <Field label="Fewest rows in a group" hint="A whole number, {SMALLEST_GROUP} or more.">
        {#snippet children(control)}
          <input
            {...control}
            type="number"
            required
            min={SMALLEST_GROUP}
            value={groupSize}
            onchange={(event) => setSize(event.currentTarget)}
          />
        {/snippet}
      </Field>
    {/if}
  </div>
{:else if mode !== 'private'}
  <label class="check small">
    <input type="checkbox" bind:checked={() => round, (on) => workspace.change({ round: on })} />
    Round the values as they are in the source. Averages and correlations then shift slightly.
  </label>
{/if}

<Field
  label="Key"
  hint="Leave it empty, unless you must repeat a release exactly: the same table, recipe and key give the same release. Guard a key as you guard the source."
>
  {#snippet children(control)}
    <input
      {...control}
      spellcheck="false"
      autocomplete="off"
      placeholder="A fresh one for each run, or 64 hex digits"
      value={settings.key ?? ''}
      onchange={(event) => setKey(event.currentTarget)}
    />
  {/snippet}
</Field>
