import { decodeAll } from './decoders.ts';

interface CodePage {
  readonly value: string;
  readonly label: string;
  /** For each language written in it, the letters beyond ASCII that make up most of its text. */
  readonly alphabets: readonly RegExp[];
  /** Its letters stand among ASCII ones, rather than making up whole words. */
  readonly isLatin?: boolean;
}

const WESTERN = [
  /[äöüßé]/,
  /[àâçéèêëîïôûùüœ]/,
  /[áéíóúñüç]/,
  /[áâãàçéêíóôõú]/,
  /[åäöæøéü]/,
  /[àèéìòù]/,
];
/** Names travel: Western text often has letters of several languages. */
const ANY_WESTERN = /[àáâãäåæçèéêëíîïñóôõöøúüßšž]/;

/** Of equally good code pages the first wins. */
export const CODE_PAGES: readonly CodePage[] = [
  {
    value: 'windows-1252',
    label: 'Western European',
    alphabets: [...WESTERN, ANY_WESTERN, /[áðéíóúþæö]/],
    isLatin: true,
  },
  {
    value: 'windows-1250',
    label: 'Central European',
    alphabets: [/[ąćęłńóśźż]/, /[áäčďéěíľňóôřšťúůýž]/, /[áéíóöőúüű]/, /[ăâîşţ]/, /[čćđšž]/],
    isLatin: true,
  },
  { value: 'windows-1254', label: 'Turkish', alphabets: [/[çğıİöşü]/], isLatin: true },
  {
    value: 'windows-1257',
    label: 'Baltic',
    alphabets: [/[ąčęėįšųūž]/, /[āčēģīķļņšūž]/],
    isLatin: true,
  },

  { value: 'windows-1251', label: 'Cyrillic', alphabets: [/[а-яёіїєґ]/] },
  { value: 'windows-1253', label: 'Greek', alphabets: [/[ά-ώ]/] },
  { value: 'windows-1255', label: 'Hebrew', alphabets: [/[א-ת]/] },
  { value: 'windows-1256', label: 'Arabic', alphabets: [/[ء-ي]/] },
  { value: 'euc-kr', label: 'Korean', alphabets: [/[가-힣]/] },
  { value: 'gbk', label: 'Chinese (simplified)', alphabets: [/[一-鿿，。、（）]/] },
  { value: 'shift_jis', label: 'Japanese', alphabets: [/[\u3000-ヿ一-鿿]/] },
  { value: 'big5', label: 'Chinese (traditional)', alphabets: [/[一-鿿，。、（）]/] },
  { value: 'macintosh', label: 'Western European (Mac)', alphabets: [ANY_WESTERN], isLatin: true },
];

const SYMBOL = /[€£§°±µ·×–—‘’“”„«»…©®\u00a0]|(?<=m)[²³]/g;
/** What a wrong code page leaves: a capital inside a word, or a final letter that is not final. */
const MISSHAPEN = /\p{Ll}\p{Lu}|[ςךםןףץ]\p{L}/u;
/** The vowels of the alphabets that share their bytes, about 45 in 100 letters of real text. */
const VOWELS: Partial<Record<string, RegExp>> = {
  'windows-1251': /[аеиоуыяі]/g,
  'windows-1253': /[αεηιουωάέήίόύώ]/g,
  'windows-1255': /[אהוי]/g,
  'windows-1256': /[اويلةم]/g,
};

const PLAIN_SYLLABLE =
  /^[^\u1101\u1104\u1108\u110a\u110d\u110f].[\u11a8\u11ab\u11af\u11b7\u11b8\u11bc]?$/;
const COMMON_PAIRS: Partial<Record<string, (first: number, second: number) => boolean>> = {
  gbk: (first, second) => first >= 0xa1 && first <= 0xd7 && second >= 0xa1,
  big5: (first) => first >= 0xa1 && first <= 0xc6,
  shift_jis: (first) => first <= 0x98,
};

function isWellFormed(word: string, isLatin = false): boolean {
  const ascii = word.replace(/[^a-z]/gi, '').length;
  if (MISSHAPEN.test(word.replace(/^(Ma?c|De)/, ''))) return false;
  return isLatin ? ascii * 3 >= word.length || word.length === 1 : ascii === 0;
}

/** The share of Chinese characters that are rare: other code pages are full of their bytes. */
function rareShare(bytes: Uint8Array, encoding: string): number {
  const isCommon = COMMON_PAIRS[encoding];
  if (!isCommon) return 0;
  let [rare, all] = [0, 0];
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] < 0x80) continue;
    all++;
    if (!isCommon(bytes[at], bytes[++at])) rare++;
  }
  return rare / all;
}

/** Chinese read as Korean is full of tense consonants and rare endings; real Korean has few. */
function oddSyllableShare(text: string): number {
  const syllables = text.match(/[가-힣]/g) ?? [];
  const odd = syllables.filter((syllable) => !PLAIN_SYLLABLE.test(syllable.normalize('NFD')));
  return Math.max(0, odd.length / Math.max(1, syllables.length) - 0.2);
}

/** From 0 to 1: how much the bytes look like one language when read in this code page. */
function plausibility(bytes: Uint8Array, { value, alphabets, isLatin }: CodePage): number {
  const text = decodeAll(bytes, value);
  const words = text.replace(SYMBOL, ' ').match(/[A-Za-z\u0080-\uffff]+/g) ?? [];
  const foreign = (word: string): string[] =>
    [...word].filter((c) => c > '\u007f').map((c) => (c === 'İ' ? c : c.toLowerCase()));
  const all = words.flatMap(foreign).length;
  if (all === 0) return 1;
  const letters = words.filter((word) => isWellFormed(word, isLatin)).flatMap(foreign);
  const fit = Math.max(...alphabets.map((set) => letters.filter((c) => set.test(c)).length));
  const vowels = VOWELS[value] && (text.toLowerCase().match(VOWELS[value]) ?? []).length / all;
  const oddness = vowels === undefined ? 0 : Math.max(0, 0.4 - vowels) + 0.01;
  return fit / all - oddness - rareShare(bytes, value) - oddSyllableShare(text);
}

export function guessCodePage(bytes: Uint8Array): string {
  const scores = CODE_PAGES.map((page) => plausibility(bytes, page));
  return CODE_PAGES[scores.indexOf(Math.max(...scores))].value;
}
