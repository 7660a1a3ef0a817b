import { isUtf8 } from 'node:buffer';
import { InputError } from '../../base/errors.ts';
import type { Progress } from '../../base/progress.ts';
import { quoted } from '../../wording/text.ts';
import { Carry } from '../disk/carry.ts';
import type { InputFile } from '../disk/input-file.ts';
import type { Plan } from '../plan.ts';
import { CODE_PAGES, guessCodePage } from './code-pages.ts';
import { decodeAll, decoderOf } from './decoders.ts';

const UTF8 = 'utf-8';
const SAMPLE_BYTES = 20_000;
const CHOICES = [
  { value: UTF8, label: 'Unicode (UTF-8)' },
  { value: 'utf-16le', label: 'Unicode (UTF-16)' },
  { value: 'utf-16be', label: 'Unicode (UTF-16, big-endian)' },
  ...CODE_PAGES.map(({ value, label }) => ({ value, label: `${label} (${value})` })),
];
/** In bytes read as Latin-1: one character of UTF-8, or else one stray byte. */
const CHARACTER =
  /([\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3})|[\x80-\xff]/g;

/** UTF-16 shows in its byte-order mark, or in the zero byte beside each ASCII character. */
export function wideEncodingOf(head: Buffer): string | undefined {
  if (head[0] === 0xff && head[1] === 0xfe) return 'utf-16le';
  if (head[0] === 0xfe && head[1] === 0xff) return 'utf-16be';
  const zeros = [0, 0];
  head.forEach((byte, at) => (zeros[at % 2] += Number(byte === 0)));
  const [most, least] = [Math.max(...zeros), Math.min(...zeros)];
  if (most < head.length / 5 || least > most / 10 || most === 0) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

/** The chunks, cut so that none ends inside a character of UTF-8. */
async function* wholeCharacters(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const rest = new Carry();
  for await (const chunk of chunks) {
    const bytes = rest.join(chunk);
    let cut = bytes.length;
    while (cut > Math.max(0, bytes.length - 3) && (bytes[cut - 1] & 0xc0) === 0x80) cut--;
    cut = bytes[cut - 1] >= 0xc0 ? cut - 1 : bytes.length;
    yield bytes.subarray(0, cut);
    rest.keep(cut);
  }
  yield rest.join(Buffer.alloc(0));
}

/** Words with bytes beyond ASCII, from the parts of the file that are not UTF-8. */
async function oddWords(file: InputFile, progress: Progress): Promise<string> {
  let words = '';
  for await (const chunk of wholeCharacters(file.chunks(progress))) {
    if (isUtf8(chunk)) continue;
    const found = chunk.toString('latin1').match(/[@-\xff]{0,30}[\x80-\xff][@-\xff]*/g) ?? [];
    words += `${[...new Set(found)].join(' ')} `;
    if (words.length > SAMPLE_BYTES) break;
  }
  return words.slice(0, SAMPLE_BYTES);
}

/** Chinese code pages often spell UTF-8 by chance, but seldom its accented letters. */
function isMostlyUtf8(words: string): boolean {
  const characters = [...words.matchAll(CHARACTER)];
  const whole = characters.flatMap((match) => match[1] ?? []);
  const accented = whole.filter((bytes) => /^[\xc2-\xc5]|^\xe2/.test(bytes));
  return whole.length >= characters.length * 0.8 || accented.length * 2 >= characters.length;
}

async function findEncoding(file: InputFile, plan: Plan, progress: Progress): Promise<string> {
  const wide = wideEncodingOf(await file.bytes(0, 4096));
  if (wide) return wide;
  const words = await oddWords(file, progress);
  if (words === '') return UTF8;
  if (isMostlyUtf8(words)) {
    const message =
      'Some letters are not in UTF-8, the file’s encoding. They are read as Western European.';
    plan.warn('encoding', message);
    return UTF8;
  }
  const bytes = Buffer.from(words, 'latin1');
  const carried = CODE_PAGES.find(({ value }) => value === plan.carried.encoding);
  // A recipe names the columns as its own reading of this file gave them.
  const recorded = plan.isOtherFile || plan.isRelease ? undefined : plan.preferred.encoding;
  const encoding = recorded ?? carried?.value ?? guessCodePage(bytes);
  const example = decodeAll(bytes, encoding).trim().split(' ').slice(0, 3).join(' ').slice(0, 60);
  plan.warn(
    'encoding',
    `The file does not name its encoding, and is read as ${encoding}. If ${quoted(example)} looks wrong, choose another encoding.`,
  );
  return encoding;
}

function knownEncoding(name: string): string {
  try {
    return new TextDecoder(name.replace(/^cp-?949$/i, 'euc-kr').replace(/^cp-?936$/i, 'gbk'))
      .encoding;
  } catch {
    throw new InputError(`There is no encoding ${quoted(name)}. Try utf-8 or windows-1252.`);
  }
}

export async function settleEncoding(
  file: InputFile,
  plan: Plan,
  progress: Progress,
): Promise<string> {
  const value = plan.firm.encoding ?? (await findEncoding(file, plan, progress));
  const isListed = CHOICES.some((choice) => choice.value === value);
  const choices = isListed ? CHOICES : [...CHOICES, { value, label: value }];
  plan.guess({ option: 'encoding', label: 'Encoding', value, choices });
  return knownEncoding(value);
}

/** UTF-8 with a few letters that another program pasted in as Western European bytes. */
function mended(bytes: Buffer): Buffer {
  const western = decodeAll(
    Uint8Array.from({ length: 256 }, (_, byte) => byte),
    'windows-1252',
  );
  const mend = (found: string, whole?: string): string =>
    whole ?? Buffer.from(western[found.charCodeAt(0)]).toString('latin1');
  return Buffer.from(bytes.toString('latin1').replace(CHARACTER, mend), 'latin1');
}

export async function* asUtf8(
  chunks: AsyncIterable<Buffer>,
  encoding: string,
): AsyncGenerator<Buffer> {
  if (encoding === UTF8) {
    for await (const chunk of wholeCharacters(chunks)) yield isUtf8(chunk) ? chunk : mended(chunk);
    return;
  }
  const decode = decoderOf(encoding);
  for await (const chunk of chunks) yield Buffer.from(decode(chunk));
}
