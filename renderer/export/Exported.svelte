<script lang="ts">
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import Save from '@lucide/svelte/icons/save';
  import Notices from '../components/Notices.svelte';
  import StatusIcon from '../components/StatusIcon.svelte';
  import { navigation } from '../state/navigation.svelte.ts';
  import type { Run } from '../state/runs.svelte.ts';
  import { workspace } from '../state/workspace.svelte.ts';
  import { STATUS_NAMES } from '../wording/names.ts';
  import { counted, listed } from '../../core/wording/text.ts';
  import EvidenceButtons from './EvidenceButtons.svelte';

  const { file, record, notices }: NonNullable<Run['exported']> = $props();
</script>

<section class="card padded row" aria-labelledby="exported">
  <StatusIcon tone={record.verdict} size={30} />
  <div class="grow">
    <h2 id="exported" tabindex="-1" {@attach (heading) => heading.focus()}>Exported {file.name}</h2>
    <p class="soft small">
      {counted(record.release.rowCount, 'row')}, with the verdict “{STATUS_NAMES[record.verdict]}”.
      Signed by {record.signOff.name}.
    </p>
    {#if record.furtherFiles.length > 0}
      <p class="small">Send it with {listed(record.furtherFiles, Infinity)}, in the same folder.</p>
    {/if}
  </div>
  <button class="button" onclick={() => window.spectral.showInFolder(file.token)}>
    <FolderOpen size={15} />Show in folder
  </button>
</section>

<Notices {notices} about="this file" />
<div class="card divided">
  <section class="padded stack tight">
    <h2>Report</h2>
    <p class="soft small">
      The verdict, the findings and advice for analysts. It holds no row of your table, so it can go
      to anyone who may see the release.
    </p>
    <div class="row wrap"><EvidenceButtons {record} /></div>
  </section>
  <section class="padded stack tight">
    <h2>Recipe</h2>
    <p class="soft small">Your settings, for next month’s file or for a colleague.</p>
    <div>
      <button class="button" onclick={() => workspace.saveRecipe()}>
        <Save size={15} />Save recipe…
      </button>
    </div>
  </section>
  <section class="padded stack tight">
    <h2>Record</h2>
    <p class="soft small">
      The evidence for an auditor is already kept in
      <button class="link" onclick={() => navigation.go('History')}>History</button>. It is as
      confidential as the source, so never send it with the release.
    </p>
  </section>
</div>

<style>
  section.row {
    gap: var(--space-4);
  }
</style>
