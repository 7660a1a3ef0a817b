<script lang="ts">
  import FileCheck from '@lucide/svelte/icons/file-check';
  import Lock from '@lucide/svelte/icons/lock';
  import type { HistoryView } from '../../electron/protocol/views.ts';
  import Callout from '../components/Callout.svelte';
  import Facts from '../components/Facts.svelte';
  import Fold from '../components/Fold.svelte';
  import StatusBadge from '../components/StatusBadge.svelte';
  import EvidenceButtons from '../export/EvidenceButtons.svelte';
  import { saveEvidence } from '../export/save-evidence.ts';
  import { verifier } from '../verify/verifier.svelte.ts';
  import { timestampText } from '../wording/dates.ts';
  import { methodName } from '../wording/names.ts';
  import {
    guaranteeMeaning,
    guaranteeName,
    guaranteeOf,
    spendingWords,
  } from '../../core/wording/guarantee.ts';
  import { count, counted } from '../../core/wording/text.ts';

  const { entry, open }: { entry: HistoryView['entries'][number]; open: boolean } = $props();
  const { release, signOff, earlier } = $derived(entry);

  const budgetFacts = $derived.by(() => {
    const own = guaranteeOf(entry);
    const all = [own, ...earlier.map(({ guarantee }) => guarantee)];
    const facts: [string, string][] = [];
    if (own) facts.push(['Guarantee', `${guaranteeMeaning(own)} (${guaranteeName(own)})`]);
    if (all.length > 1 && all.some(Boolean))
      facts.push([
        'Spent on these people',
        `${all.length} releases up to this one. ${spendingWords(all)}`,
      ]);
    return facts;
  });
</script>

<Fold wide {open}>
  {#snippet title()}
    <span class="grow">
      <strong class="clip">{release.name}</strong>
      <span class="clip soft small">
        {timestampText(entry.createdAt)} · from {entry.sourceName} · {signOff.name}
      </span>
    </span>
    {#if entry.intact}
      <StatusBadge status={entry.verdict} />
    {:else}
      <StatusBadge status="stop" label="Edited" />
    {/if}
  {/snippet}

  {#if !entry.intact}
    <Callout tone="stop">
      <p>This record was changed after the export. Do not rely on what it says.</p>
    </Callout>
  {/if}
  <Facts
    facts={[
      ['Verdict', entry.headline],
      ['Purpose', signOff.purpose],
      ...(signOff.acceptedRisk ? [['Risk accepted', signOff.acceptedRisk] as const] : []),
      ['Method', methodName(entry)],
      ...budgetFacts,
      ['Runs tried', count(entry.runsTried)],
      ['Size', `${counted(release.rowCount, 'row')}, ${counted(release.columnCount, 'column')}`],
      ['SHA-256', release.sha256],
    ]}
  />
  {#if entry.intact}
    <div class="row wrap">
      <EvidenceButtons record={entry} />
      <button class="button" onclick={() => saveEvidence(entry, 'record')}>
        <Lock size={15} />Save record…
      </button>
      <button class="button" onclick={() => verifier.startFrom(entry)}>
        <FileCheck size={15} />Verify a file
      </button>
    </div>
  {/if}
</Fold>

<style>
  .clip {
    display: block;
  }
</style>
