<!-- @component The secret, the known columns and the regression that the checks try. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import Fold from '../components/Fold.svelte';
  import { runs, type Run } from '../state/runs.svelte.ts';
  import { reviewedColumns } from '../state/settings.ts';
  import { recipesOf } from '../state/tables.ts';
  import ColumnSelect from './ColumnSelect.svelte';
  import ColumnTicks from './ColumnTicks.svelte';

  const { run }: { run: Run } = $props();
  const { options } = untrack(() => run.review);
  const names = $derived([
    ...new Set(recipesOf(run.settings).flatMap((table) => reviewedColumns(table))),
  ]);

  let secret = $state(options.secret);
  let known = $state.raw(options.known ?? []);
  let outcome = $state(options.regression?.outcome);
  let predictors = $state.raw(options.regression?.predictors ?? []);

  function reviewAgain(): Promise<void> {
    const others = predictors.filter((name) => name !== outcome);
    const regression = outcome === undefined ? undefined : { outcome, predictors: others };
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
        <ColumnTicks
          legend="Explained by"
          names={names.filter((name) => name !== outcome)}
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
