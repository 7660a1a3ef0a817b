import { createHash } from 'node:crypto';
import { type FileHandle, open, stat } from 'node:fs/promises';
import { noProgress, type Progress } from '../../base/progress.ts';
import { despiteBriefLock } from './brief-lock.ts';
import { cannot, explained } from './file-errors.ts';

const CHUNK_BYTES = 1 << 19;

/** A file that is open for reading. */
export class InputFile {
  constructor(
    private readonly handle: FileHandle,
    readonly size: number,
  ) {}

  bytes(start: number, length: number): Promise<Buffer> {
    return this.fill(Buffer.allocUnsafe(Math.max(0, Math.min(length, this.size - start))), start);
  }

  private async fill(buffer: Buffer, start: number): Promise<Buffer> {
    let filled = 0;
    while (filled < buffer.length) {
      const wanted = buffer.length - filled;
      const { bytesRead } = await this.handle.read(buffer, filled, wanted, start + filled);
      if (bytesRead === 0) break;
      filled += bytesRead;
    }
    return buffer.subarray(0, filled);
  }

  /** Each chunk lasts only until the next is asked for. */
  async *chunks(progress = noProgress, start = 0, end = this.size): AsyncGenerator<Buffer> {
    const buffer = Buffer.allocUnsafe(Math.max(0, Math.min(CHUNK_BYTES, end - start)));
    for (let at = start; at < end; at += CHUNK_BYTES) {
      progress((at - start) / (end - start));
      yield await this.fill(buffer.subarray(0, end - at), at);
    }
  }

  async sha256(progress?: Progress): Promise<string> {
    const hash = createHash('sha256');
    for await (const chunk of this.chunks(progress)) hash.update(chunk);
    return hash.digest('hex');
  }
}

export function withInputFile<T>(path: string, work: (file: InputFile) => Promise<T>): Promise<T> {
  return explained('read', path, async () => {
    const stats = await stat(path);
    if (!stats.isFile()) {
      const what = stats.isDirectory() ? 'a folder' : 'not an ordinary file';
      throw cannot('read', path, `it is ${what}. Choose a file.`);
    }
    const handle = await despiteBriefLock(() => open(path, 'r'), ['EBUSY']);
    try {
      return await work(new InputFile(handle, stats.size));
    } finally {
      await handle.close();
    }
  });
}
