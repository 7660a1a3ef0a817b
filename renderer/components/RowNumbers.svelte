<script lang="ts">
  import { count } from '../../core/wording/text.ts';
  import type { NamedRows } from '../../electron/protocol/views.ts';
  import Fold from './Fold.svelte';

  const { title, rows }: { title: string; rows: NamedRows } = $props();
  const unnamed = $derived(rows.count - rows.rowNumbers.length);
</script>

<Fold {title}>
  <p class="small">
    <strong>Row numbers:</strong>
    {rows.rowNumbers.join(', ')}{unnamed > 0 ? ` and ${count(unnamed)} more` : ''}.
    <span class="soft">They are shown only here, never in the report.</span>
  </p>
</Fold>
