import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { InputError } from '../../base/errors.ts';
import { quoted } from '../../wording/text.ts';
import type { Plan } from '../plan.ts';
import { CODE_PAGES, guessCodePage } from '../text/code-pages.ts';

const UTF8 = 'utf-8';
const SAMPLE = { texts: 2000, bytes: 20_000 };
const CHOICES = [
  { value: UTF8, label: 'Unicode (UTF-8)' },
  ...CODE_PAGES.map(({ value, label }) => ({ value, label: `${label} (${value})` })),
];
const BEYOND_ASCII = /[\x80-\xff]/;
/** A string that was cut to its variable's width in the middle of a character. */
const CUT_UTF8 = /([\xc2-\xf4]|[\xe0-\xf4][\x80-\xbf]|[\xf0-\xf4][\x80-\xbf]{2})$/;
const UNREADABLE = '\ufffd';

const bytesOf = (raw: string): Buffer => Buffer.from(raw, 'latin1');

/** The packages mark up their files in ASCII, which rules out UTF-16. */
function isUsable(encoding: string): boolean {
  return iconv.encodingExists(encoding) && iconv.decode(Buffer.from('a+b='), encoding) === 'a+b=';
}

function sampleOf(texts: Iterable<string>): string[] {
  const sample: string[] = [];
  for (const text of texts) {
    if (BEYOND_ASCII.test(text) && sample.push(text) === SAMPLE.texts) break;
  }
  return sample;
}

/** A last byte alone is no evidence: in a Western code page it is the é of café. */
function isMostlyUtf8(sample: readonly string[]): boolean {
  const uncut = sample.map((text) => text.replace(CUT_UTF8, ''));
  const sound = uncut.filter((text) => BEYOND_ASCII.test(text) && isUtf8(bytesOf(text))).length;
  const unsound = uncut.filter((text) => !isUtf8(bytesOf(text))).length;
  return sample.length === 0 || sound > unsound;
}

function findEncoding(sample: readonly string[], declared: string | undefined, plan: Plan): string {
  const named = declared?.toLowerCase().replace(/^utf8$/, UTF8);
  if (named !== undefined && named !== UTF8 && isUsable(named)) return named;
  if (isMostlyUtf8(sample)) return UTF8;
  const bytes = bytesOf(sample.join(' ').slice(0, SAMPLE.bytes));
  const carried = CODE_PAGES.find(({ value }) => value === plan.carried.encoding);
  const encoding = carried?.value ?? guessCodePage(bytes);
  const cause = named === UTF8 ? 'is not in UTF-8, as it claims' : 'names no known encoding';
  const example = iconv.decode(bytesOf(sample[0]), encoding).slice(0, 60);
  plan.warn(
    'encoding',
    `The file ${cause}, and is read as ${encoding}. If ${quoted(example)} looks wrong, choose another encoding.`,
  );
  return encoding;
}

/** Settles the encoding of a file's strings, which were read as one character a byte. */
export function decoderFor(
  texts: Iterable<string>,
  declared: string | undefined,
  plan: Plan,
): (raw: string) => string {
  const sample = sampleOf(texts);
  const value = plan.firm.encoding ?? findEncoding(sample, declared, plan);
  if (!isUsable(value)) {
    throw new InputError(
      `An SPSS, Stata or SAS file cannot be read as ${quoted(value)}. Try utf-8 or windows-1252.`,
    );
  }
  const isListed = CHOICES.some((choice) => choice.value === value);
  const choices = isListed ? CHOICES : [...CHOICES, { value, label: value }];
  plan.guess({ option: 'encoding', label: 'Encoding', value, choices });
  const mayBeCut = value === UTF8 && isMostlyUtf8(sample);
  let hasWarned = false;
  return (raw) => {
    if (!BEYOND_ASCII.test(raw)) return raw;
    const bytes = bytesOf(mayBeCut ? raw.replace(CUT_UTF8, '') : raw);
    const text = value === UTF8 ? bytes.toString() : iconv.decode(bytes, value);
    if (!hasWarned && text.includes(UNREADABLE) && !(value === UTF8 && isUtf8(bytes))) {
      hasWarned = true;
      plan.warn(
        'encoding',
        `Some letters are not in ${value} and are read as ${UNREADABLE}, as in ${quoted(text.slice(0, 60))}. If there are many, choose another encoding.`,
      );
    }
    return text;
  };
}
