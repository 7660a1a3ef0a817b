import { fingerprintOf, newSigningKeyText, parseSigningKey } from '../../audit/signature.ts';
import { readTextFile, statIfThere, writeFileAtomic } from '../../formats/files.ts';
import { EXIT, type ExitCode } from '../exit-codes.ts';
import type { Terminal } from '../output/terminal.ts';

/** Never replaces a file: a key that is lost cannot be made again. */
export async function signingKey(
  path: string,
  flags: { readonly json?: boolean },
  terminal: Terminal,
): Promise<ExitCode> {
  const isNew = (await statIfThere(path)) === null;
  if (isNew) await writeFileAtomic(path, newSigningKeyText(), { confidential: true });
  const fingerprint = fingerprintOf(parseSigningKey(await readTextFile(path)));
  if (flags.json) terminal.printJson({ fingerprint, isNew });
  else terminal.print([`Fingerprint: ${fingerprint}`]);
  terminal.tell([
    isNew
      ? `Made the key ${path}. It is not encrypted, and whoever has it can sign for your office. Keep it secret, and give recipients the fingerprint.`
      : `${path} holds a key already, which was left as it is.`,
  ]);
  return EXIT.done;
}
