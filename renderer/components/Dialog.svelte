<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    /** Called on Escape. The dialog stays until its owner stops showing it. */
    oncancel: () => void;
    children: Snippet;
  }

  const { title, oncancel, children }: Props = $props();
  const id = $props.id();

  function showModal(dialog: HTMLDialogElement): () => void {
    const opener = document.activeElement;
    dialog.showModal();
    return () => {
      const focusIsLost = document.activeElement === document.body;
      if (focusIsLost && opener instanceof HTMLElement) opener.focus();
    };
  }

  function cancelOnEscape(event: KeyboardEvent): void {
    if (event.key !== 'Escape') return;
    event.preventDefault();
    oncancel();
  }
</script>

<dialog class="card" aria-labelledby={id} onkeydown={cancelOnEscape} {@attach showModal}>
  <div class="stack">
    <h2 {id}>{title}</h2>
    {@render children()}
  </div>
</dialog>

<style>
  dialog {
    width: 480px;
    padding: var(--space-5);
    box-shadow: var(--shadow-lg);
    color: inherit;
  }

  dialog::backdrop {
    background: rgb(12 16 22 / 45%);
  }
</style>
