import type { EngineRequest } from '../../electron/protocol/methods.ts';
import type { RecordView } from '../../electron/protocol/views.ts';
import { jobs } from '../state/jobs.svelte.ts';
import { messages } from '../state/messages.svelte.ts';
import { stemOf } from '../wording/names.ts';

type Kind = EngineRequest<'saveEvidence'>['kind'];

const ENDINGS: Record<Kind, string> = {
  record: 'record.json',
  'report-html': 'report.html',
  'report-pdf': 'report.pdf',
};

const RECORD_IS_SECRET = {
  title: 'The record is as confidential as the source',
  text: 'It holds the key, with which a release can be traced back to people. Give it to an auditor only, and never keep or send it with the release.',
  yes: 'Save the record…',
};

export async function saveEvidence({ digest, release }: RecordView, kind: Kind): Promise<void> {
  if (kind === 'record' && !(await messages.ask(RECORD_IS_SECRET))) return;
  const file = await window.spectral.pickTarget(kind, `${stemOf(release.name)}-${ENDINGS[kind]}`);
  if (!file) return;
  const request = { digest, kind, token: file.token };
  if (await jobs.call(`Saving ${file.name}`, 'saveEvidence', request)) {
    messages.tell(`Saved ${file.name}.`, file);
  }
}
