const MOST_STEPS = 100;

/** A value that remembers what it has been. */
export class Undoable<T> {
  private states = $state.raw<readonly T[]>([]);
  private position = $state(0);

  get value(): T | undefined {
    return this.states[this.position];
  }

  get canUndo(): boolean {
    return this.position > 0;
  }

  get canRedo(): boolean {
    return this.position < this.states.length - 1;
  }

  /** Starts afresh, with nothing to undo. */
  reset(value: T): void {
    this.states = [];
    this.set(value);
  }

  set(value: T): void {
    this.states = [...this.states.slice(0, this.position + 1), value].slice(-MOST_STEPS);
    this.position = this.states.length - 1;
  }

  undo(): void {
    if (this.canUndo) this.position--;
  }

  redo(): void {
    if (this.canRedo) this.position++;
  }
}
