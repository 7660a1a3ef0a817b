<!-- @component The first of many items, and a button for more of them. -->
<script lang="ts" generics="Item">
  import type { Snippet } from 'svelte';
  import { count } from '../../core/wording/text.ts';

  interface Props {
    items: readonly Item[];
    step: number;
    children: Snippet<[readonly Item[]]>;
  }

  const { items, step, children }: Props = $props();
  let steps = $state(1);
  const shown = $derived(items.slice(0, steps * step));
</script>

{@render children(shown)}
{#if shown.length < items.length}
  <p class="row soft small">
    Showing {count(shown.length)} of {count(items.length)}.
    <button class="link" onclick={() => (steps *= 2)}>Show more</button>
  </p>
{/if}
