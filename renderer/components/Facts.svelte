<script lang="ts">
  const { facts }: { facts: readonly (readonly [term: string, value: string])[] } = $props();
</script>

<dl class="small">
  {#each facts as [term, value] (term)}
    <dt class="soft">{term}</dt>
    <dd>{value}</dd>
  {/each}
</dl>

<style>
  dl {
    display: grid;
    grid-template-columns: max-content minmax(0, 1fr);
    gap: 6px var(--space-4);
  }
</style>
