<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Notice } from '../../core/base/notice.ts';
  import { counted } from '../../core/wording/text.ts';
  import Callout from './Callout.svelte';
  import Fold from './Fold.svelte';

  const MOST_UNFOLDED = 3;

  interface Props {
    notices: readonly Notice[];
    about: string;
    action?: Snippet<[Notice]>;
  }

  const { notices, about, action }: Props = $props();

  const warnings = $derived(notices.filter(({ level }) => level === 'warning'));
  // One of each kind, so that a flood of one kind does not bury another.
  const unfolded = $derived(
    warnings
      .filter(({ code }, at) => warnings.findIndex((first) => first.code === code) === at)
      .slice(0, MOST_UNFOLDED),
  );
  const notes = $derived(notices.filter(({ level }) => level === 'info'));
  const foldedWarnings = $derived(warnings.filter((notice) => !unfolded.includes(notice)));
  const title = $derived(
    [
      foldedWarnings.length > 0 && counted(foldedWarnings.length, 'more warning'),
      notes.length > 0 && counted(notes.length, 'note'),
    ]
      .filter(Boolean)
      .join(' and '),
  );
</script>

{#snippet list(shown: readonly Notice[])}
  {#each shown as notice (notice)}
    <Callout tone={notice.level === 'warning' ? 'caution' : 'info'}>
      <p>{notice.message}</p>
      {#snippet actions()}{@render action?.(notice)}{/snippet}
    </Callout>
  {/each}
{/snippet}

{#if notices.length > 0}
  <div class="stack tight">
    {@render list(unfolded)}
    {#if title}
      <Fold title="{title} on {about}">
        <div class="stack tight">{@render list([...foldedWarnings, ...notes])}</div>
      </Fold>
    {/if}
  </div>
{/if}
