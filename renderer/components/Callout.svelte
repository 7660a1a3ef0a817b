<script lang="ts">
  import type { Snippet } from 'svelte';
  import StatusIcon, { type StatusTone } from './StatusIcon.svelte';

  interface Props {
    tone: StatusTone;
    title?: string;
    role?: 'alert' | 'status';
    children?: Snippet;
    actions?: Snippet;
  }

  const { tone, title, role, children, actions }: Props = $props();
</script>

<div class="callout small" data-tone={tone} {role}>
  <StatusIcon {tone} />
  <div class="text">
    {#if title}<p><strong>{title}</strong></p>{/if}
    {@render children?.()}
  </div>
  {#if actions}<div class="row actions">{@render actions()}</div>{/if}
</div>

<style>
  .callout {
    display: flex;
    align-items: flex-start;
    gap: 10px;
    padding: 10px 14px;
    border-radius: var(--radius);
    background: var(--tone-wash);
  }

  .text {
    display: grid;
    flex: 1;
    gap: 2px;
    min-width: 0;
  }

  .actions {
    flex: none;
    align-self: center;
    margin: -6px 0;
  }
</style>
