import { EventEmitter } from 'node:events';
import type { WindowState } from '../protocol/bridge.ts';

const EMPTY: WindowState = { hasSource: false, hasUnexportedRelease: false };

/** What the page last said about itself. Emits `change`. */
export class PageState extends EventEmitter {
  current = EMPTY;

  set(state: WindowState): void {
    this.current = state;
    this.emit('change');
  }

  reset(): void {
    this.set(EMPTY);
  }
}
