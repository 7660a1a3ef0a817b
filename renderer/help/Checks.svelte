<script lang="ts">
  import Fold from '../components/Fold.svelte';
  import { jobs } from '../state/jobs.svelte.ts';
  import { CHECKS } from './help-text.ts';

  const reading = jobs.call('Reading the limits', 'thresholds', {});
</script>

<p class="soft">
  The verdict is the worst result among the checks. Only a privacy check can say Stop. Open a check
  to see its limits.
</p>
{#await reading then thresholds}
  <div class="card divided">
    {#each CHECKS as [id, name, text] (id)}
      <Fold wide>
        {#snippet title()}
          <span class="grow">
            <strong>{name}</strong><br /><span class="soft small">{text}</span>
          </span>
        {/snippet}
        {@const limits = thresholds?.filter(({ check }) => check === id) ?? []}
        <table class="table" hidden={limits.length === 0}>
          <thead>
            <tr><th>Measure</th><th class="number">Caution</th><th class="number">Stop</th></tr>
          </thead>
          <tbody>
            {#each limits as limit (limit)}
              <tr>
                <th scope="row">
                  {limit.measure}
                  <p class="soft">{limit.reason}</p>
                </th>
                <td class="number">{limit.caution}</td>
                <td class="number">{limit.stop}</td>
              </tr>
            {/each}
          </tbody>
        </table>
      </Fold>
    {/each}
  </div>
{/await}
