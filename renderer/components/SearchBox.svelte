<script lang="ts">
  import Search from '@lucide/svelte/icons/search';

  let { label, value = $bindable() }: { label: string; value: string } = $props();
</script>

<span class="search soft">
  <span class="icon"><Search size={15} /></span>
  <input type="search" aria-label={label} placeholder={label} bind:value />
</span>

<style>
  .search {
    position: relative;
    display: flex;
    width: 220px;
  }

  .icon {
    position: absolute;
    inset: 0 auto 0 10px;
    display: flex;
    align-items: center;
  }

  .search input {
    width: 100%;
    padding-left: var(--space-6);
    color: var(--ink);
  }
</style>
