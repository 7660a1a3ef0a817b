<script lang="ts">
  import type { Finding, Status } from '../../core/review/finding.ts';
  import Notices from '../components/Notices.svelte';
  import { runs, type Run } from '../state/runs.svelte.ts';
  import { STATUS_NAMES } from '../wording/names.ts';
  import Advice from './Advice.svelte';
  import FindingCard from './FindingCard.svelte';
  import ProtectionCost from './ProtectionCost.svelte';
  import ReviewChoices from './ReviewChoices.svelte';

  const WORST_FIRST: readonly Status[] = ['stop', 'caution', 'pass', 'skipped'];
  const AREAS = [
    { area: 'privacy', title: 'Is it private?' },
    { area: 'utility', title: 'Is it useful?' },
  ] as const;

  const { run }: { run: Run } = $props();
  const before = $derived(runs.all.find(({ number }) => number === run.search?.from));
  const ranked = $derived(
    WORST_FIRST.flatMap((worst) =>
      run.review.checks.filter(({ status, applies }) => status === worst && applies !== false),
    ),
  );
  const mostUrgent = $derived(ranked.find(({ status }) => ['stop', 'caution'].includes(status)));

  function tally(findings: readonly Finding[]): string {
    return WORST_FIRST.flatMap((status) => {
      const { length } = findings.filter((finding) => finding.status === status);
      return length > 0 ? `${length} ${STATUS_NAMES[status].toLowerCase()}` : [];
    }).join(' · ');
  }
</script>

{#if run.search && before}<ProtectionCost {run} {before} check={run.search.check} />{/if}
<Notices notices={run.notices.filter(({ level }) => level === 'warning')} about="this release" />
{#each AREAS as { area, title } (area)}
  {@const findings = ranked.filter((finding) => finding.area === area)}
  <section class="stack tight" aria-label={title}>
    <div class="row">
      <h2 class="grow">{title}</h2>
      <span class="soft small">{tally(findings)}</span>
    </div>
    <div class="card divided">
      {#each findings as finding (finding.id)}
        <FindingCard {finding} {run} open={finding === mostUrgent} />
      {/each}
    </div>
  </section>
{/each}
<Advice advice={run.review.advice} />
<Notices
  notices={run.notices.filter(({ level }) => level === 'info')}
  about="how this release was made"
/>
{#key run.review}<ReviewChoices {run} />{/key}
