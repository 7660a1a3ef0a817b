import { anyOf, plain, wholeWords } from './words.ts';

export const EMAIL = /[^\s@]@[\p{L}\d-]+(?:\.[\p{L}\d-]+)*\.\p{L}{2,}/u;
export const URL = /^(?:(?:https?|ftp):\/\/|www\.|@(?=\w{3}))\S+$/i;
export const IBAN = /^[A-Z]{2}\d\d(?: ?[A-Z\d]{4}){2,7}(?: ?[A-Z\d]{1,3})?$/;
export const UUID_OR_HASH = /^\{?(?:[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}|[\da-f]{24,})\}?$/i;
export const PHONE = /^(?:\+\d|\(\d{2,5}\))[\d ()./-]{6,}\d$/;
export const DIGITS = /^\+?[\d ()./-]+$/;
/** A phone number as it is dialled at home. */
export const DIALLED = /^0[1-9](?:[ /-]?\d){8,9}$/;

/** A latitude and a longitude to some ten metres or better, as a survey form writes them. */
export const POSITION = /^(?:POINT ?)?\(?-?\d{1,3}\.\d{4,}(?:[,;] ?| )-?\d{1,3}\.\d{4,}\b/;

const OCTET = '(?:25[0-5]|2[0-4]\\d|1?\\d?\\d)';
/** IPv4, then IPv6 and MAC addresses. */
export const NETWORK_ADDRESS = new RegExp(
  `^(?:${OCTET}(?:\\.${OCTET}){3}|(?:[\\da-f]{0,4}:){4,7}[\\da-f]{1,4}|[\\da-f:]+::[\\da-f:]+)$`,
  'i',
);

/** Social security numbers of the US, the UK, Italy, Spain, Finland, Sweden and Denmark. */
export const NATIONAL_NUMBER = new RegExp(
  `^(?:${[
    '\\d{3}-\\d\\d-\\d{4}',
    '[A-Z]{2}(?: ?\\d\\d){3} ?[A-D]',
    '[A-Z]{6}\\d\\d[A-Z]\\d\\d[A-Z]\\d{3}[A-Z]',
    '[\\dXYZ]\\d{7}-?[A-Z]',
    '\\d{6}(?:\\d\\d)?[-+A]\\d{3}[\\dA-Y]',
  ].join('|')})$`,
);

const STREET = wholeWords(
  anyOf(`street st road rd avenue ave av lane ln drive boulevard blvd way court close place terrace
    *strasse *str *weg *platz *gasse *allee rue chemin impasse calle avenida plaza rua via viale
    piazza corso *straat *laan *gracht *gatan *vagen *vej *gade *veien *katu *tie ul ulica`),
);
const DATE_OR_DECIMAL =
  /^(?:\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{4})(?: |$)|^-?\d+\.\d+$/;
const RANGE = /^\d+00 ?- ?\d+(?:00|99)$/;

export function isStreetAddress(label: string): boolean {
  return /\d/.test(label) && /\p{L}{3}/u.test(label) && STREET.test(plain(label));
}

export function digitCount(label: string): number {
  return label.replace(/\D/g, '').length;
}

export function wordCount(label: string): number {
  return label.split(/\s+/).length;
}

export function isLongNumber(label: string): boolean {
  if (!/^[\d ()./-]+$/.test(label) || DATE_OR_DECIMAL.test(label)) return false;
  return digitCount(label) >= 9 && !RANGE.test(label);
}
