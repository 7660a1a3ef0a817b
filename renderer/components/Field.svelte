<script lang="ts" module>
  /** Ties a control to its label and hint. */
  export interface ControlAttributes {
    id: string;
    'aria-describedby'?: string;
  }
</script>

<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    label: string;
    hint?: string;
    children: Snippet<[ControlAttributes]>;
  }

  const { label, hint, children }: Props = $props();
  const id = $props.id();
</script>

<div class="field">
  <label for={id}>{label}</label>
  {@render children({ id, 'aria-describedby': hint ? `${id}-hint` : undefined })}
  {#if hint}<p id="{id}-hint" class="soft">{hint}</p>{/if}
</div>

<style>
  .field {
    display: flex;
    flex-direction: column;
    gap: var(--space-1);
    min-width: 0;
  }

  label {
    font-size: var(--text-sm);
    font-weight: 550;
    overflow-wrap: anywhere;
  }

  p {
    font-size: var(--text-xs);
  }
</style>
