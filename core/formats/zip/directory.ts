import type { InputFile } from '../disk/input-file.ts';
import { damaged } from '../limits.ts';
import { CENTRAL_HEADER, END_OF_DIRECTORY, record, SEE_ZIP64 } from './records.ts';

const LONGEST_END = 22 + 0xffff;
const MOST_DIRECTORY_BYTES = 2 ** 25;
const ZIP64_LOCATOR = 0x07064b50;

export interface ZipEntry {
  readonly name: string;
  readonly isEncrypted: boolean;
  readonly method: number;
  readonly checksum: number;
  readonly size: number;
  readonly packedSize: number;
  readonly offset: number;
}

async function directoryBytes(file: InputFile): Promise<Buffer> {
  const tail = await file.bytes(Math.max(0, file.size - LONGEST_END), LONGEST_END);
  const end = tail.lastIndexOf(record([4, END_OF_DIRECTORY]));
  if (end < 0) throw damaged('its end is missing');
  let [size, offset] = [tail.readUInt32LE(end + 12), tail.readUInt32LE(end + 16)];
  if (end >= 20 && tail.readUInt32LE(end - 20) === ZIP64_LOCATOR) {
    const wide = await file.bytes(Number(tail.readBigUInt64LE(end - 12)), 56);
    [size, offset] = [Number(wide.readBigUInt64LE(40)), Number(wide.readBigUInt64LE(48))];
  }
  if (size > MOST_DIRECTORY_BYTES || offset + size > file.size) throw new RangeError();
  return file.bytes(offset, size);
}

/** The fields, with any that overflowed taken in turn from the Zip64 record among the extras. */
function widened(fields: readonly number[], extras: Buffer): number[] {
  if (!fields.includes(SEE_ZIP64)) return [...fields];
  let at = 0;
  while (extras.readUInt16LE(at) !== 1) at += 4 + extras.readUInt16LE(at + 2);
  at -= 4;
  return fields.map((field) =>
    field === SEE_ZIP64 ? Number(extras.readBigUInt64LE((at += 8))) : field,
  );
}

function entriesOf(bytes: Buffer): ZipEntry[] {
  const entries: ZipEntry[] = [];
  for (let at = 0; at < bytes.length;) {
    if (bytes.readUInt32LE(at) !== CENTRAL_HEADER) throw new RangeError();
    const nameEnd = at + 46 + bytes.readUInt16LE(at + 28);
    const extrasEnd = nameEnd + bytes.readUInt16LE(at + 30);
    const narrow = [24, 20, 42].map((field) => bytes.readUInt32LE(at + field));
    const [size, packedSize, offset] = widened(narrow, bytes.subarray(nameEnd, extrasEnd));
    entries.push({
      name: bytes.toString('utf8', at + 46, nameEnd),
      isEncrypted: (bytes.readUInt16LE(at + 8) & 1) === 1,
      method: bytes.readUInt16LE(at + 10),
      checksum: bytes.readUInt32LE(at + 16),
      size,
      packedSize,
      offset,
    });
    at = extrasEnd + bytes.readUInt16LE(at + 32);
  }
  return entries;
}

export async function readDirectory(file: InputFile): Promise<ZipEntry[]> {
  try {
    return entriesOf(await directoryBytes(file));
  } catch (error) {
    throw error instanceof RangeError ? damaged('its list of contents cannot be read') : error;
  }
}
