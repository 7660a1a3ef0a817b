import type { ReleaseFormat, SourceFormat } from '../../core/formats/source.ts';
import type { Recipe } from '../../core/recipe/recipe.ts';
import { jobs } from '../state/jobs.svelte.ts';
import { messages } from '../state/messages.svelte.ts';
import { preferences } from '../state/preferences.svelte.ts';
import { runs, type Run } from '../state/runs.svelte.ts';
import { stemOf } from '../wording/names.ts';

export const FORMAT_NAMES: Record<ReleaseFormat, string> = {
  xlsx: 'Excel workbook (.xlsx)',
  csv: 'CSV text (.csv)',
  tsv: 'Tab-separated text (.tsv)',
  ods: 'OpenDocument (.ods)',
  sav: 'SPSS (.sav)',
  dta: 'Stata (.dta)',
  xpt: 'SAS transport (.xpt)',
  parquet: 'Parquet (.parquet)',
};

const LIKE_SOURCE: Record<SourceFormat, ReleaseFormat> = {
  text: 'csv',
  xlsx: 'xlsx',
  xls: 'xlsx',
  xlsb: 'xlsx',
  ods: 'ods',
  sav: 'sav',
  dta: 'dta',
  xpt: 'xpt',
  sas7bdat: 'xpt',
  parquet: 'parquet',
};

/** The form for one run's export. */
export class SignOff {
  name = $state(preferences.value.signer);
  purpose = $state('');
  acceptedRisk = $state('');
  format = $state<ReleaseFormat>('xlsx');
  labelled = $state<Recipe['labelled']>();
  codebook = $state<'html' | 'xlsx'>('html');
  isExporting = $state(false);

  constructor({ settings }: Run) {
    this.format = LIKE_SOURCE[settings.source.info.format];
    this.labelled =
      settings.recipe.labelled ?? (settings.source.hasValueLabels ? 'labels' : undefined);
  }

  /** What must still be filled in. */
  obstacle({ review }: Run): string | undefined {
    if (this.name.trim() === '') return 'Sign with your name to export.';
    if (this.purpose.trim() === '') return 'Give the purpose to export.';
    const needsReason = review.verdict === 'stop' && this.acceptedRisk.trim() === '';
    return needsReason ? 'The verdict is “Stop”: give your reason to export.' : undefined;
  }

  async export(run: Run): Promise<void> {
    if (this.isExporting || this.obstacle(run)) return;
    this.isExporting = true;
    await this.write(run).finally(() => (this.isExporting = false));
  }

  private async write(run: Run): Promise<void> {
    const suggested = `${stemOf(run.settings.source.file.name)}-anonymized.${this.format}`;
    const file = await window.spectral.pickTarget('release', suggested);
    if (!file) return;
    messages.dismiss();
    const acceptedRisk = run.review.verdict === 'stop' ? this.acceptedRisk.trim() : undefined;
    const done = await jobs.call(`Exporting ${file.name}`, 'exportRun', {
      run: run.ref,
      token: file.token,
      runsTried: runs.tried,
      labelled: this.labelled,
      codebook: this.codebook,
      signOff: { name: this.name, purpose: this.purpose, acceptedRisk },
    });
    if (!done) return;
    runs.markExported(run, { file, ...done });
    await preferences.change({ signer: done.record.signOff.name });
  }
}

// A draft outlives the step, so that a look back at the review loses no typing.
const drafts = new WeakMap<Run['settings'], SignOff>();

export function signOffFor(run: Run): SignOff {
  const draft = drafts.get(run.settings) ?? new SignOff(run);
  drafts.set(run.settings, draft);
  return draft;
}
