<!-- @component A chart with its title and key, and the same facts as a table one click away. -->
<script lang="ts">
  import ChartColumn from '@lucide/svelte/icons/chart-column';
  import Table from '@lucide/svelte/icons/table-2';
  import type { Snippet } from 'svelte';
  import type { Tone } from '../../core/wording/chart.ts';
  import ScrollBox from '../components/ScrollBox.svelte';
  import type { TextTable } from '../../core/wording/chart-table.ts';

  interface Props {
    title: string;
    legend?: readonly { readonly name: string; readonly tone: Tone }[];
    table: () => TextTable;
    children: Snippet;
  }

  const { title, legend = [], table, children }: Props = $props();
  let asTable = $state(false);
</script>

<figure class="stack tight">
  <figcaption class="row small">
    <strong class="grow">{title}</strong>
    <button
      class="row soft"
      aria-label="{asTable ? 'Chart' : 'Table'} of {title}"
      onclick={() => (asTable = !asTable)}
    >
      {#if asTable}<ChartColumn size={13} />Chart{:else}<Table size={13} />Table{/if}
    </button>
  </figcaption>
  {#if asTable}
    {@const { head, rows } = table()}
    <ScrollBox label={title}>
      <table class="table">
        <thead>
          <tr>
            {#each head as name, at (at)}<th class:number={at > 0}>{name}</th>{/each}
          </tr>
        </thead>
        <tbody>
          {#each rows as [heading, ...cells], row (row)}
            <tr>
              <th scope="row">{heading}</th>
              {#each cells as cell, at (at)}<td class="number">{cell}</td>{/each}
            </tr>
          {/each}
        </tbody>
      </table>
    </ScrollBox>
  {:else}
    {#if legend.length > 0}
      <ul class="plain row wrap soft">
        {#each legend as { name, tone }, at (at)}
          <li class="row"><span class="swatch" style:background="var(--{tone})"></span>{name}</li>
        {/each}
      </ul>
    {/if}
    {@render children()}
  {/if}
</figure>

<style>
  figure {
    padding: var(--space-3) 14px;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--surface);
  }

  figcaption {
    align-items: flex-start;
    overflow-wrap: anywhere;
  }

  button {
    flex: none;
    gap: var(--space-1);
    font-size: var(--text-xs);
  }

  button:hover {
    color: var(--accent);
  }

  ul {
    gap: 0 var(--space-3);
    margin-top: -4px;
    font-size: var(--text-xs);
  }

  li {
    gap: 5px;
  }

  .swatch {
    width: 9px;
    height: 9px;
    border-radius: 2px;
  }
</style>
