import type { Bridge } from '../electron/protocol/bridge.ts';

declare global {
  interface Window {
    readonly spectral: Bridge;
  }
}
