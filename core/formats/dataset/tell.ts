import type { Notice } from '../../base/notice.ts';
import { quoted } from '../../wording/text.ts';

/** Adds a notice about one column. `rest` follows the column's name. */
export type Tell = (level: Notice['level'], code: string, rest: string) => void;

export function tellerOf(notices: Notice[], column: string): Tell {
  return (level, code, rest) => {
    notices.push({ code, level, message: `${quoted(column)} ${rest}`, column });
  };
}
