<script lang="ts">
  import type { LucideIcon } from '@lucide/svelte';
  import type { Snippet } from 'svelte';

  interface Props {
    icon: LucideIcon;
    title: string;
    text: string;
    children?: Snippet;
  }

  const { icon: Icon, title, text, children }: Props = $props();
</script>

<section class="card">
  <span class="icon"><Icon size={24} /></span>
  <h2>{title}</h2>
  <p class="soft">{text}</p>
  {#if children}<div class="row">{@render children()}</div>{/if}
</section>

<style>
  section {
    display: grid;
    justify-items: center;
    gap: var(--space-2);
    padding: 56px var(--space-6);
    text-align: center;
  }

  .icon {
    display: flex;
    margin-bottom: var(--space-1);
    padding: var(--space-3);
    border-radius: 50%;
    background: var(--accent-wash);
    color: var(--accent);
  }

  p {
    max-width: 56ch;
  }

  .row {
    margin-top: var(--space-3);
  }
</style>
