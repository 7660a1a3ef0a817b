import type { SasFormat } from '../../table/declared.ts';
import type { DateFormat } from '../../table/table.ts';

const anyOf = (...names: string[]): RegExp => new RegExp(`^(${names.join('|')})$`);
const ISO = '(B|E|IS|ND)8601';

const TIME_FORMATS: Record<DateFormat['kind'], RegExp> = {
  date: anyOf(
    'DATE|DAY|DOWNAME|JULDAY|JULIAN|MONNAME|MONTH|MONYY|QTRR?|YEAR|YYMON',
    '(DDMMYY|MMDDYY|YYMMDD|MMYY|YYMM|YYQR?)[BCDNPS]?',
    '(WEEK|WORD)DAT[EX]|WEEKDAY|(YY)?WEEK[UVW]',
    'HDATE|HEBDATE|MINGUO|NENGO|NLDATE[A-Z]*|[A-Z]{3}DF(DD|DE|DN|DWN|MN|MY|WDX|WKX)',
    `${ISO}DA`,
  ),
  datetime: anyOf(
    'DATETIME|DATEAMPM|MDYAMPM|DT(DATE|MONYY|WKDATX|YEAR|YYQC)',
    'NLDATM[A-Z]*|[A-Z]{3}DFDT',
    `${ISO}(D[NTXZ]|LX)`,
  ),
  time: anyOf('TIME|TIMEAMPM|TOD|HHMM|HOUR|MMSS|NLTIM(E|AP)', `${ISO}(T[MXZ]|LZ)`),
};
const OTHER_BUILT_IN = anyOf(
  '|BESTD?|BINARY|D|E|F|FRACT|HEX|NEGPAREN|NUMX|OCTAL|PERCENTN?|PVALUE|ROMAN|SSN|WORD[FS]|YEN|Z',
  '(COMMA|DOLLAR|EURO)X?|NL(BEST|MN|NUM|PCT)[A-Z]*',
  '\\$(CHAR|F|HEX|QUOTE|UPCASE|VARYING)?',
);
/** A name never ends in a digit, so the digits after it are the width. */
const SPELLING = /^(\$?(?:[A-Z_](?:\w{0,30}[A-Z_])?)?)(\d{0,4})(?:\.(\d{0,2}))?$/;

export const NO_FORMAT: SasFormat = { name: '', width: 0, decimals: 0 };

/** Some programs spell the width and decimals after the name, as in `DATE9.`, and others beside it. */
export function formatFrom(spelling: string, width: number, decimals: number): SasFormat {
  const match = SPELLING.exec(spelling.toUpperCase());
  if (!match) return NO_FORMAT;
  return {
    name: match[1],
    width: Number(match[2]) || width,
    decimals: Number(match[3]) || decimals,
  };
}

export function timeKindOf({ name }: SasFormat): DateFormat['kind'] | undefined {
  return (['date', 'datetime', 'time'] as const).find((kind) => TIME_FORMATS[kind].test(name));
}

/** These show the time of day of a whole moment, too. */
export const showsClockOnly = ({ name }: SasFormat): boolean => /^(TOD|TIMEAMPM)$/.test(name);

/** Such a format is SAS's set of value labels, and lies in a catalog apart from the data. */
export function isUserDefined(format: SasFormat): boolean {
  return !OTHER_BUILT_IN.test(format.name) && timeKindOf(format) === undefined;
}
