<script lang="ts">
  import Fold from '../../components/Fold.svelte';
  import ScrollBox from '../../components/ScrollBox.svelte';
  import StatusBadge from '../../components/StatusBadge.svelte';
  import { runs, type Run } from '../../state/runs.svelte.ts';
  import { releasedCount } from '../../state/settings.ts';
  import { methodName, shortMethodName } from '../../wording/names.ts';
  import { formatValue } from '../../../core/wording/numbers.ts';
  import { counted } from '../../../core/wording/text.ts';
  import { findingIn, scoreOf } from '../results.ts';

  const { current }: { current: Run } = $props();
</script>

<div class="card divided">
  <table class="table" aria-label="Runs">
    <thead>
      <tr>
        <th>Run</th>
        <th>Verdict</th>
        <th class="number">Privacy score</th>
        <th class="number">Usefulness score</th>
        <th><span class="unseen">Choice</span></th>
      </tr>
    </thead>
    <tbody>
      {#each runs.comparable as run (run.number)}
        {@const { recipe } = run.settings}
        {@const inUse = run.number === current.number}
        <tr>
          <th scope="row">
            <strong>{run.number}. {methodName(recipe)}</strong>
            <p class="soft">
              {counted(releasedCount(recipe), 'column')}, {counted(
                run.grouping.count,
                'group',
              )}{run.exported ? ', exported' : ''}
            </p>
          </th>
          <td><StatusBadge status={run.review.verdict} /></td>
          <td class="number">{scoreOf(run, 'privacy')}</td>
          <td class="number">{scoreOf(run, 'utility')}</td>
          <td class="number">
            <button
              class="button"
              class:used={inUse}
              aria-disabled={inUse}
              onclick={() => runs.choose(run)}
            >
              {inUse ? 'In use' : `Use run ${run.number}`}
            </button>
          </td>
        </tr>
      {/each}
    </tbody>
  </table>
  <Fold wide title="Check by check">
    <ScrollBox tall label="Check by check">
      <table class="table">
        <thead>
          <tr>
            <th>Check</th>
            {#each runs.comparable as { number, settings } (number)}
              <th>Run {number} ({shortMethodName(settings.recipe)})</th>
            {/each}
          </tr>
        </thead>
        <tbody>
          {#each current.review.checks.filter(({ applies }) => applies !== false) as { id, title, figures: [deciding] } (id)}
            <tr>
              <th scope="row">
                {title}
                <p class="soft">{deciding?.label}</p>
              </th>
              {#each runs.comparable as run (run.number)}
                {@const finding = findingIn(run, id)}
                {@const figure = finding?.figures.find(({ label }) => label === deciding?.label)}
                <td class="finding">
                  {#if finding?.applies === false}–{:else}<StatusBadge
                      status={finding?.status ?? 'skipped'}
                    />{/if}
                  {figure && formatValue(figure.value, figure.unit)}
                </td>
              {/each}
            </tr>
          {/each}
        </tbody>
      </table>
    </ScrollBox>
  </Fold>
</div>

<style>
  .card > table :is(th, td) {
    padding: var(--space-2) var(--space-4);
  }

  p {
    font-size: var(--text-xs);
  }

  .button {
    width: 96px;
  }

  .button.used,
  .button.used:hover {
    border-color: transparent;
    background: var(--accent-wash);
    box-shadow: none;
    color: var(--accent);
    cursor: default;
  }

  .finding {
    white-space: nowrap;
  }
</style>
