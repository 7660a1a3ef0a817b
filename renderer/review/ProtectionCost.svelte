<!-- @component What a search for stronger protection gained and cost, beside the run before it. -->
<script lang="ts">
  import type { Finding } from '../../core/review/finding.ts';
  import { formatValue } from '../../core/wording/numbers.ts';
  import { protectionOf } from '../../core/wording/protection.ts';
  import StatusBadge from '../components/StatusBadge.svelte';
  import type { Run } from '../state/runs.svelte.ts';
  import { findingIn, scoreOf } from './results.ts';

  const { run, before, check }: { run: Run; before: Run; check: string } = $props();
  const sought = $derived(findingIn(run, check));
  const useful = $derived(
    run.review.checks.filter(({ area, figures }) => area === 'utility' && figures.length > 0),
  );
</script>

{#snippet checkRow({ id, title, figures }: Finding)}
  {@const label = figures.at(0)?.label}
  {@const isSameFigure = findingIn(before, id)?.figures.at(0)?.label === label}
  <tr>
    <th scope="row">
      {title} <span class="soft">{isSameFigure ? label : 'The worst figure of each run'}</span>
    </th>
    {#each [before, run] as one (one.number)}
      {@const finding = findingIn(one, id)}
      {@const figure = finding?.figures.at(0)}
      <td class="result">
        {#if finding}<StatusBadge status={finding.status} />{/if}
        {figure ? formatValue(figure.value, figure.unit) : ''}
      </td>
    {/each}
  </tr>
{/snippet}

{#if sought}
  <section class="stack tight" aria-labelledby="protection-cost">
    <h2 id="protection-cost">What stronger protection costs</h2>
    <p class="soft">
      {#if sought.status === 'pass'}
        The lightest protection that passes “{sought.title}” is
        <strong>{protectionOf(run.settings.recipe)}</strong>.
      {:else}
        Even the strongest protection does not pass “{sought.title}”. Its finding says what is left
        to try.
      {/if}
      Under Compare you can go back to run {before.number}.
    </p>
    <div class="card">
      <table class="table" aria-labelledby="protection-cost">
        <thead>
          <tr>
            <th>Check</th>
            {#each [before, run] as { number, settings } (number)}
              <th>Run {number}: {protectionOf(settings.recipe)}</th>
            {/each}
          </tr>
        </thead>
        <tbody>
          {@render checkRow(sought)}
          <tr>
            <th scope="row">Usefulness score <span class="soft">Out of 100</span></th>
            {#each [before, run] as one (one.number)}<td>{scoreOf(one, 'utility')}</td>{/each}
          </tr>
          {#each useful as finding (finding.id)}{@render checkRow(finding)}{/each}
        </tbody>
      </table>
    </div>
  </section>
{/if}

<style>
  th span {
    margin-left: var(--space-2);
    font-weight: 400;
  }

  .result {
    white-space: nowrap;
  }
</style>
