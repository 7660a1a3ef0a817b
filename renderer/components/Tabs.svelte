<script lang="ts" generics="Name extends string">
  import type { Snippet } from 'svelte';

  interface Props {
    label: string;
    names: readonly Name[];
    selected: Name;
    children: Snippet;
  }

  let { label, names, selected = $bindable(), children }: Props = $props();
  const id = $props.id();

  function moveOnArrow(event: KeyboardEvent): void {
    const at = names.indexOf(selected);
    const to = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    const next = (to + names.length) % names.length;
    selected = names[next];
    document.getElementById(`${id}-${next}`)?.focus();
  }
</script>

<div class="tabs" role="tablist" aria-label={label}>
  {#each names as name, index (name)}
    <button
      id="{id}-{index}"
      role="tab"
      aria-selected={name === selected}
      aria-controls={id}
      tabindex={name === selected ? 0 : -1}
      onclick={() => (selected = name)}
      onkeydown={moveOnArrow}
    >
      {name}
    </button>
  {/each}
</div>
<div {id} class="stack panel" role="tabpanel" aria-labelledby="{id}-{names.indexOf(selected)}">
  {@render children()}
</div>

<style>
  .tabs {
    display: flex;
    gap: var(--space-5);
    box-shadow: inset 0 -1px var(--line);
  }

  button {
    padding: var(--space-1) 0 var(--space-2);
    border-bottom: 2px solid transparent;
    color: var(--ink-soft);
    font-weight: 550;
  }

  button:hover {
    color: var(--ink);
  }

  [aria-selected='true'] {
    border-color: var(--accent);
    color: var(--ink);
  }

  .panel {
    flex: 1;
  }
</style>
