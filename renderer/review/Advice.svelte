<script lang="ts">
  import type { Review } from '../../core/review/finding.ts';

  const { advice }: { advice: Review['advice'] } = $props();
  const lists = $derived([
    { title: 'Trust it for', lines: advice.trust },
    { title: 'Do not trust it for', lines: advice.distrust },
  ]);
</script>

<section class="stack tight" aria-labelledby="advice">
  <h2 id="advice">What to tell analysts</h2>
  <div class="card padded halves">
    {#each lists as { title, lines } (title)}
      <div class="stack tight">
        <h3>{title}</h3>
        <ul class="stack tight soft small">
          {#each lines as line, at (at)}<li>{line}</li>{:else}<li>Nothing in particular.</li>{/each}
        </ul>
      </div>
    {/each}
  </div>
</section>
