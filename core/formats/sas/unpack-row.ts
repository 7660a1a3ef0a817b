import { damaged } from '../limits.ts';

/** What commands 5 to 7, and 13 to 15, of COMPRESS=CHAR repeat. */
const FILLERS = Buffer.from('@ \0');

/** Fills a row from its compressed bytes, and passes the end of neither. */
class Unpacker {
  private from = 0;
  private to = 0;

  constructor(
    private readonly packed: Buffer,
    private readonly row: Buffer,
  ) {}

  get hasMore(): boolean {
    return this.from < this.packed.length;
  }

  byte(): number {
    this.check(this.hasMore);
    return this.packed[this.from++];
  }

  copy(length: number): void {
    const { packed, row } = this;
    this.check(this.from + length <= packed.length && this.to + length <= row.length);
    for (let i = 0; i < length; i++) row[this.to++] = packed[this.from++];
  }

  repeat(length: number, byte: number): void {
    const { row } = this;
    this.check(this.to + length <= row.length);
    for (let i = 0; i < length; i++) row[this.to++] = byte;
  }

  copyEarlier(distance: number, length: number): void {
    const { row } = this;
    this.check(distance <= this.to && this.to + length <= row.length);
    for (let i = 0; i < length; i++, this.to++) row[this.to] = row[this.to - distance];
  }

  finish(): void {
    this.check(this.to === this.row.length);
  }

  check(holds: boolean): void {
    if (!holds) throw damaged('a compressed row does not have the size that it declares');
  }
}

/** A command is the high half of a byte, and the low half is a part of its length. */
function obeyRunLengthCommand(unpacker: Unpacker): void {
  const control = unpacker.byte();
  const command = control >> 4;
  const low = control & 0x0f;
  const longLength = (least: number): number => least + 256 * low + unpacker.byte();
  switch (command) {
    case 0:
    case 1:
      return unpacker.copy(longLength(64 + 4096 * command));
    case 2:
      return unpacker.copy(96 + low);
    case 3:
      return unpacker.check(false);
    case 4:
      return unpacker.repeat(longLength(18), unpacker.byte());
    case 5:
    case 6:
    case 7:
      return unpacker.repeat(longLength(17), FILLERS[command - 5]);
    case 8:
    case 9:
    case 10:
    case 11:
      return unpacker.copy(1 + 16 * (command - 8) + low);
    case 12:
      return unpacker.repeat(3 + low, unpacker.byte());
    default:
      return unpacker.repeat(2 + low, FILLERS[command - 13]);
  }
}

/** COMPRESS=CHAR, which is run-length encoding. */
export function unpackRunLengths(packed: Buffer, row: Buffer): void {
  const unpacker = new Unpacker(packed, row);
  while (unpacker.hasMore) obeyRunLengthCommand(unpacker);
  unpacker.finish();
}

function obeyRossCommand(unpacker: Unpacker): void {
  const control = unpacker.byte();
  const command = control >> 4;
  const low = control & 0x0f;
  if (command === 0) return unpacker.repeat(3 + low, unpacker.byte());
  const long = low + 16 * unpacker.byte();
  if (command === 1) unpacker.repeat(19 + long, unpacker.byte());
  else unpacker.copyEarlier(3 + long, command === 2 ? 16 + unpacker.byte() : command);
}

/** COMPRESS=BINARY, or Ross Data Compression. 16 bits say which of the next 16 items are commands. */
export function unpackRoss(packed: Buffer, row: Buffer): void {
  const unpacker = new Unpacker(packed, row);
  let flags = 0;
  for (let item = 0; unpacker.hasMore; item = (item + 1) % 16) {
    if (item === 0) flags = 256 * unpacker.byte() + unpacker.byte();
    if (flags & (0x8000 >> item)) obeyRossCommand(unpacker);
    else unpacker.copy(1);
  }
  unpacker.finish();
}
