<script lang="ts">
  import Monitor from '@lucide/svelte/icons/monitor';
  import Moon from '@lucide/svelte/icons/moon';
  import Sun from '@lucide/svelte/icons/sun';
  import { preferences } from '../state/preferences.svelte.ts';

  const THEMES = [
    { theme: 'system', label: 'As the system', Icon: Monitor },
    { theme: 'light', label: 'Light', Icon: Sun },
    { theme: 'dark', label: 'Dark', Icon: Moon },
  ] as const;
</script>

<div role="group" aria-label="Appearance">
  {#each THEMES as { theme, label, Icon } (theme)}
    <button
      aria-label={label}
      title={label}
      aria-pressed={preferences.value.theme === theme}
      onclick={() => preferences.change({ theme })}
    >
      <Icon size={14} />
    </button>
  {/each}
</div>

<style>
  div {
    display: flex;
    padding: 2px;
    border-radius: var(--radius);
    background: var(--sunken);
  }

  button {
    display: flex;
    padding: 5px;
    border-radius: 5px;
    color: var(--ink-soft);
  }

  [aria-pressed='true'] {
    background: var(--surface);
    box-shadow: var(--shadow);
    color: var(--ink);
  }
</style>
