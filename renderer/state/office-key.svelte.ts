import type { KeyChange, OfficeKey, Preferences } from '../../electron/protocol/bridge.ts';
import { EngineError } from './engine.ts';
import { messages } from './messages.svelte.ts';
import { preferences } from './preferences.svelte.ts';

type KnownKeys = NonNullable<Preferences['knownKeys']>;

const TITLES: Record<KeyChange, string> = {
  make: 'Making the key',
  import: 'Opening the key',
  remove: 'Removing the key',
};

/** The key that this office signs with, and the keys of others that it knows. */
class OfficeKeys {
  /** Undefined until it has been asked for. */
  own = $state.raw<OfficeKey | null>();

  get others(): KnownKeys {
    return preferences.value.knownKeys ?? [];
  }

  get known(): KnownKeys {
    const fingerprint = this.own?.fingerprint;
    return fingerprint ? [{ fingerprint, name: 'Your office' }, ...this.others] : this.others;
  }

  async load(): Promise<void> {
    this.own = await window.spectral.officeKey();
  }

  /** What a removed key has signed is still this office's. */
  async change(change: KeyChange): Promise<void> {
    messages.dismiss();
    const before = this.own?.fingerprint;
    const outcome = await window.spectral.changeOfficeKey(change);
    if (!outcome.ok) return messages.fail(TITLES[change], new EngineError(outcome.failure));
    this.own = outcome.value;
    if (before && !this.own) await this.remember(before, 'Your office, formerly');
  }

  remember(fingerprint: string, name: string): Promise<void> {
    return preferences.change({ knownKeys: [...this.without(fingerprint), { fingerprint, name }] });
  }

  forget(fingerprint: string): Promise<void> {
    return preferences.change({ knownKeys: this.without(fingerprint) });
  }

  private without(fingerprint: string): KnownKeys {
    return this.others.filter((key) => key.fingerprint !== fingerprint);
  }
}

export const officeKey = new OfficeKeys();
