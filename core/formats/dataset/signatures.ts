import { InputError } from '../../base/errors.ts';
import type { DatasetFormat } from '../source.ts';

const FROM_SPSS = 'Open it in SPSS or PSPP and save it as .sav';
const SAS_DATA_SET = /^0{24}c2ea8160b31411cfbd920800/;
const SAS_CATALOG = /^0{24}c2ea8163b31411cfbd920800/;

/** Before Stata 13, a file begins with its release, its byte order and a 1. */
function oldStataRelease([release, order, type, unused]: Buffer): number | undefined {
  const isStata = release >= 102 && release <= 115 && order <= 2 && type === 1 && unused < 0x20;
  return isStata ? release : undefined;
}

/** What a statistics package's file is that cannot be read, and what to do about it. */
function refusalOf(head: Buffer, text: string): string | undefined {
  const hex = head.toString('hex', 0, 24);
  if (SAS_CATALOG.test(hex)) {
    return 'a SAS catalog (sas7bcat), which holds formats and no rows. Open the .sas7bdat beside it.';
  }
  if (text.startsWith('**COMPRESSED** **COMP')) {
    return 'a SAS file from PROC CPORT. In SAS, restore it with PROC CIMPORT, and open the .sas7bdat.';
  }
  // Five banners of 40 characters and a table of 256 come first, in lines of 80.
  const unbroken = text.slice(0, 600).replace(/[\r\n]/g, '');
  if (
    /^.{0,200}ASCII SPSS PORT FILE.*SPSSPORT/s.test(unbroken) ||
    /^.{456}SPSSPORT/s.test(unbroken)
  ) {
    return `an SPSS portable file (.por). ${FROM_SPSS}.`;
  }
  if (text.startsWith('ENCRYPTEDSAV', 8)) {
    return `a password-protected SPSS file. ${FROM_SPSS} without a password.`;
  }
  if (hex.startsWith('5bc6d3f2')) return `an SPSS file in EBCDIC. ${FROM_SPSS} in Unicode.`;
  if (hex.startsWith('0200000000000000') && text.startsWith('SPSS', 0x104)) {
    return `an SPSS/PC+ file. ${FROM_SPSS}.`;
  }
  if ((oldStataRelease(head) ?? Infinity) < 113) {
    return 'in the format of Stata 7 or earlier. Save it again from Stata 8 or later, or from R with haven.';
  }
  return undefined;
}

/** Undefined for a file of any other kind. */
export function datasetFormatOf(head: Buffer): DatasetFormat | undefined {
  const text = head.toString('latin1');
  const refusal = refusalOf(head, text);
  if (refusal) throw new InputError(`This file cannot be read: it is ${refusal}`);
  // A text file may begin with these letters too, but has no control characters after them.
  const isBinary = head.some((byte) => byte < 0x09 || (byte > 0x0d && byte < 0x1b));
  if (/^\$FL[23]/.test(text) && (isBinary || text[4] === '@')) return 'sav';
  if (text.startsWith('<stata_dta>') || oldStataRelease(head)) return 'dta';
  if (text.startsWith('HEADER RECORD*******LIB')) return 'xpt';
  if (SAS_DATA_SET.test(head.toString('hex', 0, 24))) return 'sas7bdat';
  return /^PAR[1E]/.test(text) && isBinary ? 'parquet' : undefined;
}
