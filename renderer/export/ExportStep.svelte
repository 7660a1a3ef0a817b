<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import { unmatchedWords } from '../../core/wording/left-out.ts';
  import Callout from '../components/Callout.svelte';
  import Page from '../frame/Page.svelte';
  import StepFooter from '../frame/StepFooter.svelte';
  import NoCurrentRun from '../review/NoCurrentRun.svelte';
  import { chooseFile } from '../state/actions.ts';
  import { runs, type Run } from '../state/runs.svelte.ts';
  import { obstacleTo, type Settings } from '../state/settings.ts';

  import Exported from './Exported.svelte';
  import ReleaseSummary from './ReleaseSummary.svelte';
  import { signOffFor } from './sign-off.svelte.ts';
  import SignOffForm from './SignOffForm.svelte';

  const { settings }: { settings: Settings } = $props();
  const formId = $props.id();
  const run = $derived(runs.current);
  const earlier = $derived(
    run?.review.checks.find(({ id, remedy }) => id === 'earlier-releases' && remedy),
  );
  const unmatched = $derived(run?.leftOut && unmatchedWords(run.leftOut));
  const signOff = $derived(run && signOffFor(run));

  /** An export that the steward has put aside, to write the same release again. */
  let putAside = $state.raw<Run['exported']>();
  const exported = $derived(run?.exported === putAside ? undefined : run?.exported);
</script>

<Page
  title="Export"
  lead="Write one folder to send, with the release, its codebook and its report."
>
  {#if exported}
    <Exported {...exported} />
  {:else if run && signOff}
    {#if earlier}
      <Callout tone="caution" role="alert" title="Some of these people have been released before">
        <p>{earlier.summary} {earlier.remedy?.text}</p>
      </Callout>
    {/if}
    {#if unmatched}<Callout tone="caution"><p>{unmatched}</p></Callout>{/if}
    <div class="halves">
      <SignOffForm id={formId} {run} {signOff} />
      <ReleaseSummary {run} />
    </div>
  {:else}
    <NoCurrentRun {settings} />
  {/if}

  {#snippet footer()}
    {@const obstacle = run && !exported ? signOff?.obstacle(run) : obstacleTo(settings)}
    <StepFooter back="Review" {obstacle}>
      {#if exported}
        <button class="button" onclick={() => (putAside = exported)}>Export it again</button>
        <button class="button" onclick={chooseFile}>Open another file…</button>
      {:else if run}
        <button class="button primary" form={formId} disabled={obstacle !== undefined}>
          <Download size={15} />Export…
        </button>
      {/if}
    </StepFooter>
  {/snippet}
</Page>
