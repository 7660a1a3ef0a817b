<!-- @component Bounds, rounding and missing codes, for one column or for many of one type. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import Callout from '../components/Callout.svelte';
  import Dialog from '../components/Dialog.svelte';
  import Field from '../components/Field.svelte';
  import { workspace } from '../state/workspace.svelte.ts';
  import { counted } from '../../core/wording/text.ts';
  import { detailsOf, FormError, formOf, roundingName, type ColumnForm } from './column-form.ts';
  import type { ColumnEntry } from './column-list.svelte.ts';
  import { profileText } from './profile-text.ts';

  const USUAL_DECIMALS = [6, 5, 4, 3, 2, 1, 0, -1, -2, -3, -4];
  const KEEP_EACH = 'Leave as each has it';

  const { entries, onclose }: { entries: readonly ColumnEntry[]; onclose: () => void } = $props();
  const [first, ...others] = untrack(() => entries);
  const { type, decimals } = first.settings;
  const isMany = others.length > 0;
  const hasBounds = [first, ...others].every(({ settings }) => settings.role === type);
  const roundings = new Set([...USUAL_DECIMALS, decimals ?? 0]);

  const form: ColumnForm = $state(
    formOf(isMany ? { name: '', type, role: 'drop' } : first.settings),
  );
  const keepers = [first, ...others].filter(({ settings }) => settings.keepMissingCodes);
  let keepsCodes = $state(keepers.length > others.length);
  /** The columns differ, and each stays as it is until the box is clicked. */
  let isMixed = $state(keepers.length > 0 && keepers.length <= others.length);
  let problem = $state('');

  function apply(event: SubmitEvent): void {
    event.preventDefault();
    try {
      const details = Object.entries(detailsOf(form, type));
      const patch = Object.fromEntries(details.filter(([, set]) => !isMany || set !== undefined));
      const names = entries.map(({ name }) => name);
      workspace.changeColumns(names, (column) => ({
        ...column,
        ...patch,
        ...(!isMixed && { keepMissingCodes: keepsCodes || undefined }),
      }));
      onclose();
    } catch (error) {
      if (!(error instanceof FormError)) throw error;
      problem = error.message;
    }
  }
</script>

{#snippet textField(label: string, key: keyof ColumnForm, empty: string, hint?: string)}
  <Field {label} {hint}>
    {#snippet children(control)}
      <input {...control} placeholder={isMany ? KEEP_EACH : empty} bind:value={form[key]} />
    {/snippet}
  </Field>
{/snippet}

<Dialog title={isMany ? counted(entries.length, 'column') : first.name} oncancel={onclose}>
  <form class="stack" onsubmit={apply}>
    {#if !isMany}<p class="soft small">{profileText(first)}</p>{/if}
    {#if hasBounds}
      {@const empty = type === 'date' ? 'No limit, or like 2024-12-31' : 'No limit'}
      <div class="halves">
        {@render textField('Lowest released value', 'min', empty)}
        {@render textField('Highest released value', 'max', empty)}
      </div>
    {/if}
    {#if hasBounds && type === 'number'}
      <Field label="Round to">
        {#snippet children(control)}
          <select {...control} bind:value={form.decimals}>
            <option value="">{isMany ? KEEP_EACH : 'as in the source'}</option>
            {#each roundings as places (places)}
              <option value={String(places)}>{roundingName(places)}</option>
            {/each}
          </select>
        {/snippet}
      </Field>
    {/if}
    {@render textField(
      'Codes that mean missing',
      'missingCodes',
      'None',
      'Cells that hold one of these are not averaged. Put a semicolon between them: -99; 999',
    )}
    <label class="check small">
      <input type="checkbox" bind:checked={keepsCodes} bind:indeterminate={isMixed} />Release such
      cells as the code, and not as a blank
    </label>
    {#if problem}<Callout tone="stop" role="alert"><p>{problem}</p></Callout>{/if}
    <div class="row end">
      <button class="button" type="button" onclick={onclose}>Cancel</button>
      <button class="button primary">Apply</button>
    </div>
  </form>
</Dialog>
