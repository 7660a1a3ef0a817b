<script lang="ts">
  import FileSpreadsheet from '@lucide/svelte/icons/file-spreadsheet';
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import Page from '../frame/Page.svelte';
  import { chooseFile, openSample } from '../state/actions.ts';
  import RecentFiles from './RecentFiles.svelte';

  const PROMISES = [
    {
      title: 'New rows, same patterns',
      text: 'The release is a new table with the averages, spreads and relations of yours.',
    },
    {
      title: 'Checked before it leaves',
      text: 'A review tries to find your people in the release, and says plainly what it found.',
    },
    {
      title: 'Stays on this computer',
      text: 'Nothing is sent anywhere, and your own file is never changed.',
    },
  ];
</script>

<Page
  title="Open a spreadsheet"
  lead="A table about people: a row for each person, visit or household member."
>
  <section class="card drop">
    <span class="icon"><FileSpreadsheet size={30} strokeWidth={1.6} /></span>
    <h2>Drop a file here</h2>
    <p class="soft">Excel, OpenDocument, CSV, SPSS, Stata, SAS or Parquet. It need not be tidy.</p>
    <div class="row">
      <button class="button primary" onclick={chooseFile}>
        <FolderOpen size={16} />Choose a file…
      </button>
      <button class="button" onclick={() => openSample('sample.xlsx')}>Try the sample</button>
      <button class="button" onclick={() => openSample('sample-visits.xlsx')}>
        Try the sample of visits
      </button>
    </div>
    <p class="soft small">The people in both samples are invented.</p>
  </section>
  <RecentFiles />
  <ul class="plain">
    {#each PROMISES as { title, text } (title)}
      <li>
        <strong>{title}</strong>
        <p class="soft small">{text}</p>
      </li>
    {/each}
  </ul>
</Page>

<style>
  .drop {
    display: grid;
    flex: 1;
    place-content: center;
    justify-items: center;
    gap: var(--space-1);
    max-height: 480px;
    padding: var(--space-6);
    border: 1px dashed var(--line-strong);
    box-shadow: none;
  }

  .icon {
    display: flex;
    margin-bottom: var(--space-3);
    padding: var(--space-4);
    border-radius: 50%;
    background: var(--accent-wash);
    color: var(--accent);
  }

  h2 {
    font-size: var(--text-xl);
  }

  .row {
    margin: var(--space-4) 0 var(--space-2);
  }

  ul {
    display: grid;
    grid-template-columns: repeat(3, 1fr);
    gap: var(--space-5);
    margin: var(--space-2) var(--space-1) 0;
  }
</style>
