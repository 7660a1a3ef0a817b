import { InputError } from '../base/errors.ts';
import type { Progress } from '../base/progress.ts';
import type { Verification, VerifyFiles } from './verify-step.ts';

type Verifier = (text: string, files: VerifyFiles, progress: Progress) => Promise<Verification>;
type Load = () => Promise<{ verifyRecord: Verifier }>;

const version2: Load = () => import('../../resources/engines/2.0.0.js');

/** By method version. A record chooses among these, and never names a path. */
const ENGINES = new Map([
  [1, version2],
  [2, version2],
]);

/** The `verifyRecord` of the released engine that has this method, if it is an archived one. */
export function archivedVerifier(methodVersion: number): Verifier | undefined {
  const load = ENGINES.get(methodVersion);
  if (!load) return undefined;
  return async (text, files, progress) => {
    const { verifyRecord } = await load();
    try {
      return await verifyRecord(text, files, progress);
    } catch (error) {
      // The engine has a class of its own by that name.
      const isInputError = error instanceof Error && error.name === 'InputError';
      throw isInputError ? new InputError(error.message) : error;
    }
  };
}
