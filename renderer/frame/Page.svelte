<script lang="ts">
  import type { Snippet } from 'svelte';
  import ProblemBanner from './ProblemBanner.svelte';

  interface Props {
    title: string;
    lead: string;
    actions?: Snippet;
    footer?: Snippet;
    children: Snippet;
  }

  const { title, lead, actions, footer, children }: Props = $props();

  /** A new page starts at its heading, unless one of its fields has taken the focus. */
  function takeFocus(heading: HTMLElement): void {
    if (!heading.closest('main')?.contains(document.activeElement)) heading.focus();
  }
</script>

<ProblemBanner />
<div class="scroller">
  <div class="stack content">
    <header class="row">
      <div class="grow">
        <h1 tabindex="-1" {@attach takeFocus}>{title}</h1>
        <p class="soft">{lead}</p>
      </div>
      {@render actions?.()}
    </header>
    {@render children()}
  </div>
</div>
{@render footer?.()}

<style>
  .scroller {
    position: relative;
    flex: 1;
    overflow: hidden auto;
    padding-inline: var(--margin) calc(var(--margin) - var(--scrollbar));
    scrollbar-gutter: stable;
    scroll-padding: var(--space-4) 0 72px;
  }

  .content {
    min-height: 100%;
    padding-block: var(--space-5);
  }

  header {
    align-items: flex-start;
  }

  header p {
    margin: 2px var(--space-4) 0 0;
  }
</style>
