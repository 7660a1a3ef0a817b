<script lang="ts">
  import type { Status } from '../../core/review/finding.ts';
  import { STATUS_NAMES } from '../wording/names.ts';
  import StatusIcon from './StatusIcon.svelte';

  const { status, label }: { status: Status; label?: string } = $props();
</script>

<span class="badge" data-tone={status}>
  <StatusIcon tone={status} size={14} />{label ?? STATUS_NAMES[status]}
</span>

<style>
  .badge {
    display: inline-flex;
    flex: none;
    align-items: center;
    gap: 5px;
    padding: 2px 9px 2px 6px;
    border-radius: 12px;
    background: var(--tone-wash);
    color: var(--tone);
    font-size: var(--text-xs);
    font-weight: 600;
    vertical-align: middle;
    white-space: nowrap;
  }
</style>
