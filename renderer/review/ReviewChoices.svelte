<!-- @component The secret, the known columns and the regression that the checks try. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import Field from '../components/Field.svelte';
  import Fold from '../components/Fold.svelte';
  import { runs, type Run } from '../state/runs.svelte.ts';
  import { reviewedColumns } from '../state/settings.ts';
  import { recipesOf } from '../state/tables.ts';
  import ColumnSelect from '../components/ColumnSelect.svelte';
  import ColumnTicks from '../components/ColumnTicks.svelte';

  const { run }: { run: Run } = $props();
  const { options } = untrack(() => run.review);
  const names = $derived([
    ...new Set(recipesOf(run.settings).flatMap((table) => reviewedColumns(table))),
  ]);

  let secret = $state(options.secret);
  let known = $state.raw(options.known ?? []);
  let outcome = $state(options.regression?.outcome);
  let predictors = $state.raw(options.regression?.predictors ?? []);
  // An event belongs to its outcome, so another outcome starts without one.
  const named = $derived(
    outcome === options.regression?.outcome ? options.regression?.event : undefined,
  );
  /** A column's name, or else whether the check is to look for an event. */
  let eventColumn = $derived(named?.column ?? named !== null);
  let eventValue = $derived(named?.value ?? '');

  function reviewAgain(): Promise<void> {
    const others = predictors.filter((name) => name !== outcome);
    const unnamed = eventColumn ? undefined : null;
    const event =
      typeof eventColumn === 'string'
        ? { column: eventColumn, value: eventValue.trim() || undefined }
        : unnamed;
    const regression = outcome === undefined ? undefined : { outcome, predictors: others, event };
    return runs.reviewAgain(run, {
      secret,
      known: known.filter((name) => name !== secret),
      regression,
    });
  }
</script>

<div class="card">
  <Fold wide title="Choose what the checks try">
    <div class="halves">
      <div class="stack">
        <ColumnSelect
          label="The secret"
          hint="The column that is most harmful if guessed."
          {names}
          bind:value={secret}
        />
        <ColumnTicks
          legend="What an attacker may know"
          names={names.filter((name) => name !== secret)}
          bind:ticked={known}
        />
      </div>

      <div class="stack">
        <ColumnSelect
          label="The regression’s outcome"
          hint="The column that analysts will try to explain."
          {names}
          bind:value={outcome}
        />
        <Field label="Its event" hint="If the outcome is a time until something, such as death.">
          {#snippet children(control)}
            <select {...control} bind:value={eventColumn}>
              <option value={true}>Find it, if there is one</option>
              <option value={false}>None</option>
              {#each names.filter((name) => name !== outcome) as name (name)}
                <option value={name}>{name}</option>
              {/each}
            </select>
          {/snippet}
        </Field>
        {#if typeof eventColumn === 'string'}
          <Field
            label="The value that means it happened"
            hint="Leave it empty for 0 and 1, or yes and no."
          >
            {#snippet children(control)}<input
                {...control}
                type="text"
                bind:value={eventValue}
              />{/snippet}
          </Field>
        {/if}
        <ColumnTicks
          legend="Explained by"
          names={names.filter((name) => name !== outcome && name !== eventColumn)}
          bind:ticked={predictors}
        />
      </div>
    </div>
    <p class="row soft small">
      <span class="grow">The release stays as it is. With nothing ticked, the checks choose.</span>
      <button class="button primary" onclick={reviewAgain}>Review again</button>
    </p>
  </Fold>
</div>
