<script lang="ts">
  import { count } from '../../../core/wording/text.ts';
  import type { SourceRef } from '../../../electron/protocol/methods.ts';
  import ScrollBox from '../../components/ScrollBox.svelte';
  import { jobs } from '../../state/jobs.svelte.ts';

  interface Props {
    source: SourceRef;
    name: string;
    becomes: Map<string, string>;
  }

  let { source, name, becomes = $bindable() }: Props = $props();
  const id = $props.id();
  const found = $derived(jobs.call('Listing the labels', 'labelsOf', { source, name }));
</script>

{#await found then labels}
  <ScrollBox label="Labels">
    <table class="table">
      <thead><tr><th>Label</th><th class="number">Rows</th><th>Becomes</th></tr></thead>
      <tbody>
        {#each labels?.commonest ?? [] as { label, count: rows } (label)}
          <tr>
            <th scope="row">{label}</th>
            <td class="number">{count(rows)}</td>
            <td>
              <input
                aria-label="{label} becomes"
                placeholder="Stays"
                list={id}
                bind:value={
                  () => becomes.get(label) ?? '',
                  (text) => (becomes = new Map([...becomes, [label, text]]))
                }
              />
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
  </ScrollBox>
  {#if labels && labels.total > labels.commonest.length}
    <p class="soft small">
      Only the {count(labels.commonest.length)} commonest of {count(labels.total)} labels are listed.
      To merge the others, change them in the source.
    </p>
  {/if}
  <datalist {id}>
    {#each new Set(becomes.values()) as value (value)}<option {value}></option>{/each}
  </datalist>
{/await}
