<script lang="ts">
  import type { Passage } from './help-text.ts';

  const { passages }: { passages: readonly Passage[] } = $props();
</script>

<div class="card divided">
  {#each passages as [title, text] (title)}
    <section class="padded">
      <h2>{title}</h2>
      <p class="soft">{text}</p>
    </section>
  {/each}
</div>

<style>
  section {
    display: grid;
    grid-template-columns: 200px minmax(0, 72ch);
    gap: var(--space-5);
  }

  h2 {
    font-size: var(--text-md);
  }
</style>
