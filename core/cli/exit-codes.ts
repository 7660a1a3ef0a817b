export const EXIT = { done: 0, mismatch: 1, fault: 1, badInput: 2, stop: 3 } as const;

export type ExitCode = (typeof EXIT)[keyof typeof EXIT];
