<script lang="ts">
  import type { Guess } from '../../core/formats/source.ts';
  import type { ControlAttributes } from '../components/Field.svelte';
  import { workspace } from '../state/workspace.svelte.ts';

  type Props = { guess: Guess } & (ControlAttributes | { 'aria-label': string });

  const { guess, ...attributes }: Props = $props();

  /** Where the file cannot be read that way, the control goes back to what is in force. */
  async function answer(control: HTMLInputElement | HTMLSelectElement): Promise<void> {
    const asked = guess;
    if (control.value !== '') {
      const value = typeof asked.value === 'number' ? Number(control.value) : control.value;
      await workspace.answer(asked, value);
    }
    if (control.isConnected) control.value = String(guess.value);
  }
</script>

{#if guess.choices}
  <select {...attributes} value={guess.value} onchange={(event) => answer(event.currentTarget)}>
    {#each guess.choices as { value, label } (value)}<option {value}>{label}</option>{/each}
  </select>
{:else}
  <input
    {...attributes}
    type="number"
    min="0"
    value={guess.value}
    onchange={(event) => answer(event.currentTarget)}
  />
{/if}
