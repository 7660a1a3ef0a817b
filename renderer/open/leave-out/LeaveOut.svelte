<!-- @component Who is left out of the release, with a count that follows each change. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { leftOutWords, unmatchedWords } from '../../../core/wording/left-out.ts';
  import type { EngineResponse } from '../../../electron/protocol/methods.ts';
  import Callout from '../../components/Callout.svelte';
  import Fold from '../../components/Fold.svelte';
  import { jobs } from '../../state/jobs.svelte.ts';
  import { refsOf, type Settings } from '../../state/settings.ts';
  import ConditionEditor from './ConditionEditor.svelte';
  import ListChooser from './ListChooser.svelte';

  /** A pause in typing. */
  const COUNT_AFTER_MS = 200;

  const { settings }: { settings: Settings } = $props();
  const isInUse = $derived(settings.recipe.where !== undefined || settings.exclude !== undefined);
  let open = $state(untrack(() => isInUse));

  let counted = $state.raw<{ settings: Settings; answer?: EngineResponse<'countLeftOut'> }>();
  const isCurrent = $derived(counted?.settings === settings);
  const { leftOut, problem } = $derived((isCurrent && counted?.answer) || {});
  const unmatched = $derived(leftOut && unmatchedWords(leftOut));

  async function count(asked: Settings): Promise<void> {
    const request = { ...refsOf(asked), recipe: asked.recipe, exclude: asked.exclude };
    counted = {
      settings: asked,
      answer: await jobs.call('Counting the rows', 'countLeftOut', request),
    };
  }

  $effect(() => {
    const asked = settings;
    const timer = isInUse ? window.setTimeout(() => count(asked), COUNT_AFTER_MS) : undefined;
    return () => window.clearTimeout(timer);
  });
</script>

<Fold title="Leave people out" bind:open>
  <ListChooser {settings} />
  <ConditionEditor {settings} />
</Fold>
{#if isInUse}
  <div class="stack tight" role="status" aria-label="Who is left out">
    {#if problem}
      <Callout tone="stop"><p>{problem}</p></Callout>
    {:else if leftOut}
      <Callout tone="info">
        <p>{leftOutWords(leftOut)} The table below is the whole file.</p>
      </Callout>
      {#if unmatched}<Callout tone="caution"><p>{unmatched}</p></Callout>{/if}
    {:else if !isCurrent}
      <Callout tone="info"><p>Counting…</p></Callout>
    {/if}
  </div>
{/if}
