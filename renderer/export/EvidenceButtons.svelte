<script lang="ts">
  import FileCode from '@lucide/svelte/icons/file-code';
  import FileText from '@lucide/svelte/icons/file-text';
  import type { RecordView } from '../../electron/protocol/views.ts';
  import { saveEvidence } from './save-evidence.ts';

  const { record }: { record: RecordView } = $props();
</script>

<button class="button" onclick={() => saveEvidence(record, 'report-pdf')}>
  <FileText size={15} />Save report as PDF…
</button>
<button class="button" onclick={() => saveEvidence(record, 'report-html')}>
  <FileCode size={15} />Save report as HTML…
</button>
