<script lang="ts">
  import type { Snippet } from 'svelte';

  const { label, tall, children }: { label: string; tall?: boolean; children: Snippet } = $props();
</script>

<!-- Only a box that takes the focus can be scrolled from the keyboard. -->
<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<div role="group" aria-label={label} tabindex="0" class:tall>{@render children()}</div>

<style>
  div {
    position: relative;
    max-height: 260px;
    overflow: auto;
  }

  .tall {
    max-height: none;
  }
</style>
