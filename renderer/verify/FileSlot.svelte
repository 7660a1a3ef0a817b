<!-- @component One of the files to verify: its name once chosen, and until then what it is for. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';

  interface Props {
    title: string;
    hint: string;
    chosen: string | undefined;
    choose: { text: string; label: string };
    removeLabel: string;
    onchoose: () => void;
    onremove: () => void;
  }

  const { title, hint, chosen, choose, removeLabel, onchoose, onremove }: Props = $props();
</script>

<div class="row">
  <strong>{title}</strong>
  <p class="grow small" class:soft={!chosen}>{chosen ?? hint}</p>
  {#if chosen}
    <button class="button quiet" aria-label={removeLabel} onclick={onremove}>
      <X size={15} />
    </button>
  {/if}
  <button class="button" aria-label={choose.label} onclick={onchoose}>{choose.text}</button>
</div>

<style>
  div {
    padding: 10px 20px;
  }

  strong {
    width: 160px;
  }
</style>
