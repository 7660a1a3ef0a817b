<script lang="ts">
  import Minus from '@lucide/svelte/icons/minus';
  import Plus from '@lucide/svelte/icons/plus';
  import type { Snippet } from 'svelte';
  import type { Choice } from './choices.ts';

  interface Props {
    group: string;
    name: string;
    choice: Choice<string>;
    checked: boolean;
    isDefault: boolean;
    /** Why it cannot be chosen now. */
    unavailable?: string;
    onchoose: () => void;
    children?: Snippet;
  }

  const { group, name, choice, checked, isDefault, unavailable, onchoose, children }: Props =
    $props();
  const id = $props.id();
</script>

<label class="card" class:checked>
  {@render children?.()}
  <span class="row">
    <input
      type="radio"
      name={group}
      aria-label={name}
      aria-describedby={id}
      {checked}
      disabled={unavailable !== undefined}
      onchange={onchoose}
    />
    <strong class="grow">{name}</strong>
    {#if isDefault}<span class="tag">Default</span>{/if}
    {#if unavailable}<span class="tag">{unavailable}</span>{/if}
  </span>
  <span class="text small" {id}>
    <span>{choice.does}</span>
    <span class="point soft"><Plus size={13} aria-label="Gains:" />{choice.gains}</span>
    <span class="point soft"><Minus size={13} aria-label="Costs:" />{choice.costs}</span>
  </span>
</label>

<style>
  label {
    display: flex;
    flex-direction: column;
    gap: var(--space-2);
    padding: var(--space-3);
    cursor: pointer;
  }

  label:hover {
    border-color: var(--line-strong);
  }

  label:has(:disabled) {
    border: 1px dashed var(--line);
    background: none;
    box-shadow: none;
    color: var(--ink-soft);
    cursor: default;
    filter: grayscale(1);
  }

  label.checked {
    border-color: var(--accent);
    box-shadow: 0 0 0 1px var(--accent);
  }

  .text {
    display: grid;
    gap: var(--space-1);
    line-height: 1.4;
  }

  .point {
    display: grid;
    grid-template-columns: 18px 1fr;
    font-size: var(--text-xs);
  }

  .point :global(svg) {
    margin-top: 2px;
  }
</style>
