<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import type { Snippet } from 'svelte';

  interface Props {
    title: string | Snippet;
    open?: boolean;
    /** Fills the width of a card, as one of its rows. */
    wide?: boolean;
    children: Snippet;
  }

  let { title, open = $bindable(false), wide = false, children }: Props = $props();
  let isAskedFor = false;

  /** What the steward unfolds near the bottom of the window should not open out of sight. */
  function reveal(content: HTMLElement): void {
    if (isAskedFor) content.parentElement?.scrollIntoView({ block: 'nearest' });
  }
</script>

<details bind:open class:wide>
  <summary onclick={() => (isAskedFor = true)}>
    <span class="chevron"><ChevronRight size={16} /></span>
    {#if typeof title === 'string'}<span class="title">{title}</span>{:else}{@render title()}{/if}
  </summary>
  {#if open}<div class="content stack" {@attach reveal}>{@render children()}</div>{/if}
</details>

<style>
  summary {
    display: flex;
    align-items: center;
    gap: var(--space-1);
    width: fit-content;
    border-radius: var(--radius);
    cursor: pointer;
    list-style: none;
  }

  .title {
    color: var(--ink-soft);
    font-size: var(--text-sm);
    font-weight: 550;
  }

  .chevron {
    display: flex;
    color: var(--ink-soft);
    transition: rotate 120ms;
  }

  [open] > summary .chevron {
    rotate: 90deg;
  }

  .content {
    padding: var(--space-2) 0 0 20px;
  }

  .wide > summary {
    gap: var(--space-3);
    width: auto;
    padding: var(--space-3) var(--space-4);
    border-radius: var(--radius-lg);
    outline-offset: -2px;
  }

  .wide > summary .title {
    color: var(--ink);
    font-size: var(--text-md);
  }

  summary:hover :is(.chevron, .title) {
    color: var(--accent);
  }

  .wide > .content {
    padding: var(--space-1) 20px 20px 44px;
  }
</style>
