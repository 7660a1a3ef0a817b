<script lang="ts">
  import Play from '@lucide/svelte/icons/play';
  import { anonymize } from '../state/actions.ts';
  import { obstacleTo, type Settings } from '../state/settings.ts';

  const { settings }: { settings: Settings } = $props();
</script>

<button class="button primary" disabled={obstacleTo(settings) !== undefined} onclick={anonymize}>
  <Play size={14} />Anonymize
</button>
