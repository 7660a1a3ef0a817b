<!-- @component A formula's text, which offers the columns after each [. -->
<script lang="ts">
  import { tick } from 'svelte';
  import type { ControlAttributes } from '../../components/Field.svelte';
  import { completed, completionAt } from './completion.ts';

  interface Props {
    control: ControlAttributes;
    names: readonly string[];
    value: string;
  }

  let { control, names, value = $bindable() }: Props = $props();
  let input: HTMLInputElement;
  /** Undefined while nothing is offered. */
  let caret = $state<number>();
  let active = $state(0);
  const completion = $derived(completionAt(value, caret ?? 0, names));
  const offered = $derived(completion.names);

  function follow(): void {
    caret = input.selectionStart ?? undefined;
    active = 0;
  }

  async function choose(name: string): Promise<void> {
    const result = completed(value, completion, name);
    value = result.formula;
    caret = undefined;
    await tick();
    input.setSelectionRange(result.caret, result.caret);
  }

  function onkeydown(event: KeyboardEvent): void {
    const { key } = event;
    if (offered.length === 0) return;
    if (key === 'ArrowLeft' || key === 'ArrowRight' || key === 'Home' || key === 'End')
      caret = undefined;
    if (key === 'ArrowDown') active = (active + 1) % offered.length;
    else if (key === 'ArrowUp') active = (active + offered.length - 1) % offered.length;
    else if (key === 'Enter' || key === 'Tab') void choose(offered[active]);
    else if (key === 'Escape') caret = undefined;
    else return;
    event.preventDefault();
    event.stopPropagation();
  }
</script>

<div class="box">
  <input
    {...control}
    bind:this={input}
    bind:value
    {@attach (element) => void tick().then(() => element.focus())}
    role="combobox"
    autocomplete="off"
    spellcheck="false"
    aria-autocomplete="list"
    aria-expanded={offered.length > 0}
    aria-controls="{control.id}-columns"
    aria-activedescendant={offered.length > 0 ? `${control.id}-${active}` : undefined}
    oninput={follow}
    onclick={follow}
    onblur={() => (caret = undefined)}
    {onkeydown}
  />
  <ul
    id="{control.id}-columns"
    class="card plain"
    role="listbox"
    aria-label="Columns"
    hidden={offered.length === 0}
  >
    {#each offered as name, at (name)}
      <li
        id="{control.id}-{at}"
        class="clip"
        role="option"
        aria-selected={at === active}
        onmousedown={(event) => {
          event.preventDefault();
          void choose(name);
        }}
      >
        {name}
      </li>
    {/each}
  </ul>
</div>

<style>
  .box {
    position: relative;
  }

  input {
    width: 100%;
    font-family: var(--font-mono);
  }

  ul {
    position: absolute;
    z-index: 1;
    min-width: 50%;
    max-width: 100%;
    box-shadow: var(--shadow-lg);
    font-size: var(--text-sm);
  }

  li {
    padding: 2px var(--space-3);
    cursor: pointer;
  }

  li[aria-selected='true'] {
    background: var(--accent-wash);
  }
</style>
