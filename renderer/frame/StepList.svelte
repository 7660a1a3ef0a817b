<script lang="ts">
  import { navigation, STEPS } from '../state/navigation.svelte.ts';
  import { workspace } from '../state/workspace.svelte.ts';
  import { stepStatuses } from './step-status.ts';

  const statuses = $derived(workspace.settings && stepStatuses(workspace.settings));
</script>

<ol class="plain">
  {#each STEPS as step, index (step)}
    <li>
      <button
        class="row"
        aria-current={navigation.place === step ? 'step' : undefined}
        disabled={!statuses && step !== 'Open'}
        onclick={() => navigation.go(step)}
      >
        <span class="number" aria-hidden="true">{index + 1}</span>
        <span class="grow">
          <span class="name">{step}</span>
          {#if statuses}
            {@const { text, tone } = statuses[step]}
            <span class="status clip" data-tone={tone ?? 'none'}>{text}</span>
          {/if}
        </span>
      </button>
    </li>
  {/each}
</ol>

<style>
  li {
    position: relative;
  }

  li + li::before {
    content: '';
    position: absolute;
    top: -10px;
    left: 21px;
    height: 20px;
    border-left: 1px solid var(--line);
  }

  button {
    position: relative;
    gap: 10px;
    width: 100%;
    height: 52px;
    padding: 0 var(--space-2) 0 10px;
    border-radius: var(--radius);
    outline-offset: -2px;
    text-align: left;
  }

  button:hover:enabled {
    background: var(--sunken);
  }

  button:disabled {
    color: var(--line-strong);
  }

  button[aria-current]:enabled {
    background: var(--accent-wash);
  }

  .number {
    display: grid;
    place-items: center;
    width: 23px;
    height: 23px;
    border: 1px solid var(--line-strong);
    border-radius: 50%;
    font-size: var(--text-xs);
    font-weight: 600;
  }

  [aria-current] .number {
    border-color: transparent;
    background: var(--accent);
    color: var(--on-accent);
  }

  .name,
  .status {
    display: block;
    line-height: 1.35;
  }

  .name {
    font-weight: 550;
  }

  .status {
    color: var(--tone);
    font-size: var(--text-xs);
  }
</style>
