<script lang="ts">
  import Dialog from '../components/Dialog.svelte';
  import type { Job } from '../state/jobs.svelte.ts';

  const { job }: { job: Job } = $props();
  const percent = $derived(Math.floor(job.fraction * 100));
</script>

<Dialog title={job.title} oncancel={() => job.cancel()}>
  <!-- The focus lands here and not on Cancel, which a stray key would otherwise press. -->
  <div class="stack tight" tabindex="-1">
    <progress max="100" value={percent} aria-label="Progress"></progress>
    <p class="row soft small">
      <span class="grow clip" role="status">
        {job.cancelling ? 'Cancelling' : job.stage || 'Working'}…
      </span>
      <span class="percent">{percent}%</span>
    </p>
  </div>
  <button class="button" onclick={() => job.cancel()}>Cancel</button>
</Dialog>

<style>
  div {
    outline: none;
  }

  progress {
    width: 100%;
    height: 6px;
    overflow: hidden;
    border-radius: 3px;
    appearance: none;
  }

  progress::-webkit-progress-bar {
    background: var(--line);
  }

  progress::-webkit-progress-value {
    background: var(--accent);
    transition: width 150ms;
  }

  .percent {
    font-variant-numeric: tabular-nums;
  }

  button {
    align-self: flex-end;
  }
</style>
