import { fileURLToPath } from 'node:url';

/** A released engine: `core/index.ts` of its commit, as one file in `resources/engines`. */
export interface Engine {
  readonly version: string;
  readonly commit: string;
  readonly sha256: string;
}

export const ENGINES: readonly Engine[] = [
  {
    version: '2.0.0',
    commit: 'b39cf0f2ed001ba90d049697be6a0b8c6207efd1',
    sha256: '2ee31576156e2a97d9ca1e45f4dcc050562c86ef8dcdc545a710e073608bfdf0',
  },
];

export function enginePath({ version }: Engine): string {
  return fileURLToPath(new URL(`../engines/${version}.js`, import.meta.url));
}
