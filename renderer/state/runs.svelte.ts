import type { Key } from '../../core/base/key.ts';
import { strongerProtection } from '../../core/wording/protection.ts';
import type { PickedFile } from '../../electron/protocol/bridge.ts';
import type { EngineResponse, RunRef } from '../../electron/protocol/methods.ts';
import type { RunView } from '../../electron/protocol/views.ts';
import { jobs } from './jobs.svelte.ts';
import { messages } from './messages.svelte.ts';
import { hasSameTables, isSameSettings, refsOf, type Settings } from './settings.ts';
import { workspace } from './workspace.svelte.ts';

type ReviewOptions = RunRef['options'];

export interface Run extends RunView {
  /** Counts from 1 for each source. */
  readonly number: number;
  readonly settings: Settings;
  readonly ref: RunRef;
  /** Where it ends a search for protection: the run that the search began from, and the check to pass. */
  readonly search?: { readonly from: number; readonly check: string };
  /** Another release was exported after its review, which therefore no longer holds. */
  readonly isOutdated?: boolean;
  readonly exported?: EngineResponse<'exportRun'> & { readonly file: PickedFile };
}

/** Every run made from the open file. A run is current only while its settings are. */
class Runs {
  all = $state.raw<readonly Run[]>([]);
  isRunning = $state(false);
  private reviewsRepeated = $state(0);
  private chosen = $state(0);
  private options: ReviewOptions = {};

  readonly current = $derived.by(() => {
    const { settings } = workspace;
    const matching = settings ? this.with(settings) : [];
    const run = matching.find(({ number }) => number === this.chosen) ?? matching.at(-1);
    return run?.isOutdated ? undefined : run;
  });

  /** The runs on the table as it is read now. */
  readonly comparable = $derived(
    this.all.filter(
      ({ settings, isOutdated }) =>
        !isOutdated && workspace.settings && hasSameTables(settings, workspace.settings),
    ),
  );

  /** Trying other choices until a check passes is picking, as trying other keys is. */
  get tried(): number {
    return this.all.length + this.reviewsRepeated;
  }

  get hasUnexported(): boolean {
    return this.all.length > 0 && !(this.current ?? this.all.at(-1))?.exported;
  }

  clear(): void {
    this.all = [];
    this.reviewsRepeated = 0;
    this.options = {};
  }

  with(settings: Settings): Run[] {
    return this.all.filter((run) => isSameSettings(run.settings, settings));
  }

  /** Adds a run, and leaves the current one as it is. */
  async make(settings: Settings, title: string): Promise<Run | undefined> {
    const made = await this.call(title, settings, settings.key, this.options);
    if (!made) return undefined;
    const run = { ...made, settings, number: this.all.length + 1 };
    this.all = [...this.all, run];
    return run;
  }

  /**
   * Tries each stronger protection in turn until the check passes, and gives the last run. A setting
   * that has a run already is not run again, since another key could pass by luck.
   */
  async searchProtection(from: Run, check: string): Promise<Run | undefined> {
    const passes = ({ review }: Run): boolean =>
      review.checks.some(({ id, status }) => id === check && status === 'pass');
    let run: Run | undefined = from;
    while (run && !passes(run)) {
      const protection = strongerProtection(run.settings.recipe);
      if (!protection) break;
      const settings = { ...from.settings, recipe: { ...from.settings.recipe, protection } };
      run =
        this.with(settings).findLast(({ isOutdated }) => !isOutdated) ??
        (await this.make(settings, `Trying ${protection} protection`));
    }
    if (run) this.update(run, { search: { from: from.number, check } });
    return run;
  }

  /** Makes a run the current one, by going back to its settings. */
  choose(run: Run): void {
    this.chosen = run.number;
    workspace.adopt(run.settings);
  }

  /** The same for any run: one whose review is outdated is reviewed again first. */
  async returnTo(run: Run): Promise<void> {
    const reviewed = run.isOutdated
      ? await this.call('Reviewing again', run.settings, run.key, run.ref.options)
      : {};
    if (!reviewed) return;
    this.update(run, { ...reviewed, isOutdated: false });
    this.choose(run);
  }

  markExported({ number }: Run, exported: Run['exported']): void {
    this.all = this.all.map((run) =>
      run.number === number ? { ...run, exported } : { ...run, isOutdated: true },
    );
  }

  async reviewAgain(run: Run, options: ReviewOptions): Promise<void> {
    const reviewed = await this.call('Reviewing again', run.settings, run.key, options);
    if (!reviewed) return;
    this.options = options;
    this.reviewsRepeated++;
    this.update(run, reviewed);
  }

  private update({ number }: Run, patch: Partial<Run>): void {
    this.all = this.all.map((run) => (run.number === number ? { ...run, ...patch } : run));
  }

  private async call(
    title: string,
    settings: Settings,
    key: Key | undefined,
    options: ReviewOptions,
  ): Promise<(RunView & { ref: RunRef }) | undefined> {
    messages.dismiss();
    const request = {
      ...refsOf(settings),
      exclude: settings.exclude,
      recipe: settings.recipe,
      key,
      options,
      reviewedAt: new Date().toISOString(),
    };
    this.isRunning = true;
    const view = await jobs.call(title, 'run', request);
    this.isRunning = false;
    return view && { ...view, ref: { ...request, key: view.key } };
  }
}

export const runs = new Runs();
