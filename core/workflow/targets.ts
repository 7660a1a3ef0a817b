import { checkTarget } from '../formats/files.ts';
import type { Source } from '../formats/source.ts';
import type { Run } from './run.ts';

type MaybePaths = readonly (string | undefined)[];

const given = (paths: MaybePaths): string[] => paths.flatMap((path) => path ?? []);

export function sourcePathsOf(source: Source): string[] {
  return [source, ...(source.linked ?? [])].map(({ path }) => path);
}

/** The files that a run was made from. */
export function inputPathsOf({ source, exclude }: Pick<Run, 'source' | 'exclude'>): string[] {
  return given([...sourcePathsOf(source), exclude?.path]);
}

/** Refuses a target that cannot be written, or that is an input or another target. */
export async function checkTargets(targets: MaybePaths, inputs: MaybePaths): Promise<void> {
  const taken = given(inputs);
  for (const target of given(targets)) {
    await checkTarget(target, taken);
    taken.push(target);
  }
}
