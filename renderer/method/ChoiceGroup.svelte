<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    lead: string;
    children: Snippet;
    note?: Snippet;
  }

  const { title, lead, children, note }: Props = $props();
</script>

<fieldset>
  <legend><h2>{title} <span class="soft">{lead}</span></h2></legend>
  <div class="choices">{@render children()}</div>
  {@render note?.()}
</fieldset>

<style>
  fieldset {
    position: relative;
  }

  h2 span {
    margin-left: var(--space-2);
    font-size: var(--text-sm);
    font-weight: 400;
    letter-spacing: 0;
  }

  .choices {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(170px, 1fr));
    gap: var(--space-3);
    margin-top: var(--space-2);
  }
</style>
