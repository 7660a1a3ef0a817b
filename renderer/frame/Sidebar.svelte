<script lang="ts">
  import CircleHelp from '@lucide/svelte/icons/circle-question-mark';
  import FileCheck from '@lucide/svelte/icons/file-check';
  import History from '@lucide/svelte/icons/history';
  import WifiOff from '@lucide/svelte/icons/wifi-off';
  import icon from '../../resources/icon.svg';
  import { navigation } from '../state/navigation.svelte.ts';
  import StepList from './StepList.svelte';
  import ThemeSwitch from './ThemeSwitch.svelte';

  const TOOLS = [
    { place: 'History', Icon: History },
    { place: 'Verify', Icon: FileCheck },
    { place: 'Help', Icon: CircleHelp },
  ] as const;
</script>

<header>
  <div class="row brand">
    <img src={icon} alt="" width="36" height="36" /><strong>Spectral<br />Anonymizer</strong>
  </div>
  <nav class="grow" aria-label="Steps"><StepList /></nav>
  <nav aria-label="Tools">
    {#each TOOLS as { place, Icon } (place)}
      <button
        class="row tool"
        aria-current={navigation.place === place ? 'page' : undefined}
        onclick={() => navigation.go(place)}
      >
        <Icon size={17} />{place}
      </button>
    {/each}
  </nav>
  <div class="row foot">
    <span class="row grow soft" title="Nothing leaves this computer">
      <WifiOff size={14} />Offline
    </span>
    <ThemeSwitch />
  </div>
</header>

<style>
  header {
    display: flex;
    flex-direction: column;
    padding: 0 10px;
    overflow-y: auto;
    border-right: 1px solid var(--line);
    background: var(--surface);
  }

  .brand {
    padding: 20px var(--space-1) 18px;
    letter-spacing: -0.01em;
    line-height: 1.15;
  }

  .tool {
    gap: var(--space-3);
    width: 100%;
    height: 34px;
    padding: 0 13px;
    border-radius: var(--radius);
    outline-offset: -2px;
    color: var(--ink-soft);
    font-weight: 550;
  }

  .tool:hover {
    background: var(--sunken);
  }

  .tool[aria-current] {
    background: var(--accent-wash);
    color: var(--ink);
  }

  .foot {
    flex: none;
    height: 60px;
    margin: 10px -10px 0;
    padding: 0 var(--space-3) 0 var(--space-5);
    border-top: 1px solid var(--line);
    font-size: var(--text-xs);
  }
</style>
