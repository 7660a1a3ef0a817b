/**
 * Hears how far a long call has come (0 to 1) and what it is doing. It may throw
 * `CancelledError`, so long loops call it at least five times a second. It is cheap to call.
 */
export type Progress = (fraction: number, stage?: string) => void;

export const noProgress: Progress = () => {};

/** The stretch of `progress` between `from` and `to`, as a whole bar for one part of the work. */
export function partOf(progress: Progress, from: number, to: number, stage?: string): Progress {
  return (fraction, innerStage) => progress(from + (to - from) * fraction, innerStage ?? stage);
}
