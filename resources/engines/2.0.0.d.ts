/** The one export that today's code calls. */
export function verifyRecord(
  recordText: string,
  files: { releasePath: string; originalPath?: string },
  progress: (fraction: number, stage?: string) => void,
): Promise<{
  ok: boolean;
  steps: {
    id: 'record' | 'release' | 'source' | 'reproduction' | 'review';
    title: string;
    status: 'pass' | 'fail' | 'skipped';
    summary: string;
    warning?: string;
  }[];
  warning?: string;
}>;
