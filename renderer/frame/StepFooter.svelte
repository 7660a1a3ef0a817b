<script lang="ts">
  import ArrowLeft from '@lucide/svelte/icons/arrow-left';
  import ArrowRight from '@lucide/svelte/icons/arrow-right';
  import Redo from '@lucide/svelte/icons/redo-2';
  import Undo from '@lucide/svelte/icons/undo-2';
  import type { Snippet } from 'svelte';
  import { navigation, type Step } from '../state/navigation.svelte.ts';
  import { workspace } from '../state/workspace.svelte.ts';

  interface Props {
    back?: Step;
    next?: Step;
    /** Why the steward cannot go on yet. */
    obstacle?: string;
    /** Going on is allowed, but not what is advised. */
    discouraged?: boolean;
    children?: Snippet;
  }

  const { back, next, obstacle, discouraged = false, children }: Props = $props();
  const { edits } = workspace;
</script>

<footer class="row">
  {#if back}
    <button class="button" onclick={() => navigation.go(back)}><ArrowLeft size={15} />Back</button>
  {/if}
  <button class="button quiet" disabled={!edits.canUndo} onclick={() => edits.undo()}>
    <Undo size={15} />Undo
  </button>
  <button class="button quiet" disabled={!edits.canRedo} onclick={() => edits.redo()}>
    <Redo size={15} />Redo
  </button>
  <p class="grow soft small" role="status">{obstacle}</p>
  {@render children?.()}
  {#if next}
    <button
      class="button"
      class:primary={!discouraged}
      disabled={!!obstacle}
      onclick={() => navigation.go(next)}
    >
      Next: {next}<ArrowRight size={16} />
    </button>
  {/if}
</footer>

<style>
  footer {
    flex: none;
    height: 60px;
    padding: 0 var(--margin);
    border-top: 1px solid var(--line);
    background: var(--surface);
  }

  p {
    margin-right: var(--space-1);
    text-align: right;
  }
</style>
