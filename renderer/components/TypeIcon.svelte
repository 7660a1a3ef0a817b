<script lang="ts">
  import Calendar from '@lucide/svelte/icons/calendar';
  import Hash from '@lucide/svelte/icons/hash';
  import Type from '@lucide/svelte/icons/type';
  import type { ColumnType } from '../../core/table/table.ts';

  const ICONS = { number: Hash, date: Calendar, text: Type };

  const { type }: { type: ColumnType } = $props();
  const Icon = $derived(ICONS[type]);
</script>

<span class="soft" role="img" aria-label={type} title="Read as {type}"><Icon size={13} /></span>

<style>
  span {
    display: inline-flex;
    flex: none;
  }
</style>
