import type { Preferences } from '../../electron/protocol/bridge.ts';

class StoredPreferences {
  value = $state.raw<Preferences>({ theme: 'system', signer: '' });

  async load(): Promise<void> {
    this.value = await window.spectral.preferences();
  }

  async change(patch: Partial<Preferences>): Promise<void> {
    this.value = { ...this.value, ...patch };
    await window.spectral.setPreferences(this.value);
  }
}

export const preferences = new StoredPreferences();
