<script lang="ts">
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import Lock from '@lucide/svelte/icons/lock';
  import Save from '@lucide/svelte/icons/save';
  import Send from '@lucide/svelte/icons/send';
  import { counted } from '../../core/wording/text.ts';
  import Facts from '../components/Facts.svelte';
  import Notices from '../components/Notices.svelte';
  import StatusIcon from '../components/StatusIcon.svelte';
  import { navigation } from '../state/navigation.svelte.ts';
  import type { Run } from '../state/runs.svelte.ts';
  import { workspace } from '../state/workspace.svelte.ts';
  import { STATUS_NAMES } from '../wording/names.ts';
  import EvidenceButtons from './EvidenceButtons.svelte';

  const { file, folder, record, notices }: NonNullable<Run['exported']> = $props();
  const signed = $derived(
    record.fingerprint
      ? `Your office signed it, with the fingerprint ${record.fingerprint}.`
      : 'It has no digital signature.',
  );
</script>

<section class="card padded row" aria-labelledby="exported">
  <StatusIcon tone={record.verdict} size={30} />
  <div class="grow">
    <h2 id="exported" tabindex="-1" {@attach (heading) => heading.focus()}>Exported {file.name}</h2>
    <p class="soft small">
      {counted(record.release.rowCount, 'row')}, with the verdict “{STATUS_NAMES[record.verdict]}”.
      Signed off by {record.signOff.name}.
    </p>
  </div>
  <button class="button" onclick={() => window.spectral.showInFolder(file.token)}>
    <FolderOpen size={15} />Show in folder
  </button>
</section>

<Notices {notices} about="this file" />
<section class="card padded stack" aria-labelledby="to-send">
  <h2 id="to-send" class="row"><Send size={16} />Send the folder {folder.name}</h2>
  <Facts
    facts={[
      [file.name, 'The release.'],
      ...record.furtherFiles.map((name) => [name, 'A linked table.'] as const),
      [folder.codebook, 'How to use the release, and what each column holds.'],
      [
        folder.report,
        `${record.mode === 'private' ? 'The guarantee, and what it does not cover' : 'The verdict and the findings'}. It holds no row of your table.`,
      ],
      [folder.certificate, `Lets the recipient check that no file was changed. ${signed}`],
    ]}
  />
  <div class="row wrap"><EvidenceButtons {record} /></div>
</section>
<section class="card padded stack" aria-labelledby="to-keep">
  <h2 id="to-keep" class="row"><Lock size={16} />Keep in the office</h2>
  <p class="soft small">
    <strong>The record</strong> is the evidence for an auditor, and is already kept in
    <button class="link" onclick={() => navigation.go('History')}>History</button>. It is as
    confidential as the source: never send it.
  </p>
  <div class="row">
    <p class="soft small grow">
      <strong>The recipe</strong> has your settings, for next month’s file or for a colleague.
    </p>
    <button class="button" onclick={() => workspace.saveRecipe()}>
      <Save size={15} />Save recipe…
    </button>
  </div>
</section>

<style>
  section.row {
    gap: var(--space-4);
  }
</style>
