<script lang="ts">
  import Field from './Field.svelte';

  interface Props {
    label: string;
    hint?: string;
    names: readonly string[];
    value: string | undefined;
  }

  let { label, hint, names, value = $bindable() }: Props = $props();
</script>

<Field {label} {hint}>
  {#snippet children(control)}
    <select {...control} bind:value>
      {#each names as name (name)}<option value={name}>{name}</option>{/each}
    </select>
  {/snippet}
</Field>
