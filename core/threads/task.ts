import type { Progress } from '../base/progress.ts';

/**
 * Work in numbered parts, which any thread may do in any order. Input and output are plain data,
 * and a part's output depends on its number and the input alone. A part may write to the input only
 * where that lies in shared memory, and where no other part reads or writes.
 */
export interface Task<Input, Output> {
  readonly name: string;
  /** Called once on each thread that takes a part, which may keep here what its parts share. */
  prepare(input: Input): (part: number, progress: Progress) => Output;
}

export interface Workload {
  readonly parts: number;
  /** About how many cells all the parts go through. Little work is not worth handing over. */
  readonly cells: number;
}
