<script lang="ts">
  import type { Review, Verdict } from '../../core/review/finding.ts';
  import StatusIcon from '../components/StatusIcon.svelte';
  import { navigation } from '../state/navigation.svelte.ts';
  import { STATUS_NAMES } from '../wording/names.ts';

  const NEXT: Record<Verdict, string> = {
    pass: 'These are measurements, not a guarantee.',
    caution: 'Read the findings marked “Caution” before you export.',
    stop: 'Try a remedy below. To export anyway, you must give a reason, which is recorded.',
  };

  const GUARANTEED =
    'These findings are measured on the source, so they are for you alone. The report states only the guarantee.';

  const { review }: { review: Review } = $props();
  const hasGuarantee = $derived(review.checks.some(({ id }) => id === 'guarantee'));
</script>

<section aria-label="Verdict" data-tone={review.verdict}>
  <StatusIcon tone={review.verdict} size={34} />
  <div>
    <h2>{STATUS_NAMES[review.verdict]}</h2>
    <p class="headline">{review.headline}</p>
    <p class="soft small">
      {hasGuarantee && review.verdict !== 'stop' ? GUARANTEED : NEXT[review.verdict]}
      <button class="link" onclick={() => navigation.help('Limits')}>What is not covered?</button>
    </p>
  </div>
</section>

<style>
  section {
    display: flex;
    align-items: flex-start;
    gap: var(--space-4);
    padding: 18px 20px;
    border-radius: var(--radius-lg);
    background: var(--tone-wash);
  }

  h2 {
    color: var(--tone);
    font-size: var(--text-xl);
    font-weight: 650;
  }

  .headline {
    max-width: 78ch;
    margin-bottom: var(--space-1);
    font-size: var(--text-lg);
    line-height: 1.45;
  }
</style>
