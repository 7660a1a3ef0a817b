<!-- @component Stands in for a page that could not be drawn. The other pages still work. -->
<script lang="ts">
  import Bug from '@lucide/svelte/icons/bug';
  import EmptyState from '../components/EmptyState.svelte';
  import Page from './Page.svelte';

  const { error, onretry }: { error: unknown; onretry: () => void } = $props();
</script>

<Page title="Something went wrong" lead="This is a fault in the app, not in your file.">
  <EmptyState
    icon={Bug}
    title="This page could not be shown"
    text="Your file is untouched, and your settings and runs are kept."
  >
    <button class="button primary" onclick={onretry}>Try again</button>
  </EmptyState>
  <p class="soft small">For a bug report: <code>{String(error)}</code></p>
</Page>
