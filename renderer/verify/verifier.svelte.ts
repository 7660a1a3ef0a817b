import type { Examination } from '../../core/workflow/verify.ts';
import type { PickedFile } from '../../electron/protocol/bridge.ts';
import type { RecordView } from '../../electron/protocol/views.ts';
import { jobs } from '../state/jobs.svelte.ts';
import { messages } from '../state/messages.svelte.ts';
import { navigation } from '../state/navigation.svelte.ts';
import { officeKey } from '../state/office-key.svelte.ts';

interface Files {
  readonly record?: PickedFile | { readonly digest: string; readonly name: string };
  readonly release?: PickedFile;
  readonly source?: PickedFile;
  readonly list?: PickedFile;
  readonly linked?: readonly PickedFile[];
}

type Slot = Exclude<keyof Files, 'linked'>;

/** The files to verify. A result lasts only as long as the files that gave it. */
class Verifier {
  files = $state.raw<Files>({});
  result = $state.raw<Examination>();

  startFrom({ digest, release }: RecordView): void {
    this.use({ record: { digest, name: `The record of ${release.name}, from History` } });
    navigation.go('Verify');
  }

  async pick(slot: Slot): Promise<void> {
    const file = await window.spectral.pickFile(slot === 'list' ? 'id-list' : slot);
    if (file) this.use({ ...this.files, [slot]: file });
  }

  async addLinked(): Promise<void> {
    const file = await window.spectral.pickFile('source');
    if (file) this.use({ ...this.files, linked: [...(this.files.linked ?? []), file] });
  }

  remove(slot: keyof Files): void {
    this.use({ ...this.files, [slot]: undefined });
  }

  async verify(): Promise<void> {
    const { files } = this;
    const { record, release, source } = files;
    if (!record) return;
    messages.dismiss();
    this.result = undefined;
    await officeKey.load();
    const result = await jobs.call('Verifying', 'verify', {
      record: 'digest' in record ? { digest: record.digest } : { token: record.token },
      release: release?.token,
      original: source?.token,
      linked: files.linked?.map(({ token }) => token),
      exclude: source && files.list?.token,
      knownKeys: officeKey.known,
    });
    if (this.files === files) this.result = result;
  }

  private use(files: Files): void {
    this.files = files;
    this.result = undefined;
  }
}

export const verifier = new Verifier();
