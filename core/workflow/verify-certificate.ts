import { dirname, join, win32 } from 'node:path';
import { z } from 'zod';
import {
  CERTIFICATE_FORMAT,
  FILE_ROLES,
  intactCertificate,
  type Certificate,
  type CertifiedFile,
} from '../audit/certificate.ts';
import { jsonOrNull, RECORD_FORMAT } from '../audit/record.ts';
import { InputError } from '../base/errors.ts';
import type { Progress } from '../base/progress.ts';
import { readTextFile, sha256OfFile, statIfThere } from '../formats/files.ts';
import { listed, quoted } from '../wording/text.ts';
import { layoutProblem, signatureStep, type Trust } from './verify-signature.ts';
import { step, type Verification, type VerifyFiles, type VerifyStep } from './verify-step.ts';
import { examineRelease, type Examination } from './verify.ts';

const DAMAGED =
  'This is not a certificate, or it was changed after it was written. Ask for it as it was written at export.';

/** A certificate comes from outside, so a name in it must not lead out of its folder. */
const beside = (certificatePath: string, name: string): string =>
  join(dirname(certificatePath), win32.basename(name));

async function problemWith(file: CertifiedFile, path: string): Promise<string[]> {
  const name = quoted(file.name);
  if (!(await statIfThere(path))?.isFile()) {
    return [`${name} is missing. Put it into the certificate’s folder, under that name.`];
  }
  return (await sha256OfFile(path)) === file.sha256
    ? []
    : [`${name} is not the certified file: its SHA-256 differs. It was changed or saved again.`];
}

async function filesStep(
  role: CertifiedFile['role'],
  { files }: Certificate,
  pathOf: (file: CertifiedFile) => string,
): Promise<VerifyStep> {
  const own = files.filter((file) => file.role === role);
  if (own.length === 0) return step(role, 'skipped', `The certificate names no ${role}.`);
  const problems = (await Promise.all(own.map((file) => problemWith(file, pathOf(file))))).flat();
  if (problems.length > 0) return step(role, 'fail', problems.join(' '));
  const names = listed(own.map(({ name }) => quoted(name)));
  return step(
    role,
    'pass',
    `${names} ${own.length > 1 ? 'are' : 'is'} as certified, byte for byte.`,
  );
}

function certificateStep(text: string, certificate: Certificate | undefined): VerifyStep {
  if (!certificate) return step('certificate', 'fail', DAMAGED);
  const problem = layoutProblem(text, 'certificate');
  if (problem) return step('certificate', 'fail', problem);
  const { createdAt, signOff, recordDigest } = certificate;
  const by = signOff.name ? ` in the name of ${quoted(signOff.name)}` : '';
  const summary = `It was written on ${createdAt.slice(0, 10)}${by}, for the record with the digest ${recordDigest}.`;
  return step('certificate', 'pass', summary);
}

/** Checks the files beside a certificate, as a recipient can. `releasePath` is for a renamed release. */
export async function verifyCertificate(
  path: string,
  { releasePath, ...trust }: Trust & { readonly releasePath?: string } = {},
): Promise<Verification> {
  const text = await readTextFile(path);
  const certificate = intactCertificate(text);
  const pathOf = (file: CertifiedFile): string =>
    (file === certificate?.files[0] && releasePath) || beside(path, file.name);
  const files = FILE_ROLES.map((role) =>
    certificate
      ? filesStep(role, certificate, pathOf)
      : step(role, 'skipped', 'The certificate cannot be trusted.'),
  );
  const steps = [
    certificateStep(text, certificate),
    ...(await Promise.all(files)),
    signatureStep(text, 'certificate', trust),
  ];
  return { ok: steps.every(({ status }) => status !== 'fail'), steps };
}

/** Verifies by a record or by a certificate, whichever the file is. */
export async function examineEvidence(
  path: string,
  given: Partial<VerifyFiles> & Trust,
  progress: Progress,
): Promise<Examination> {
  const text = await readTextFile(path);
  const format = z.object({ format: z.string() }).safeParse(jsonOrNull(text)).data?.format;
  const { releasePath, originalPath } = given;
  if (format !== CERTIFICATE_FORMAT && releasePath !== undefined) {
    return examineRelease(text, { ...given, releasePath }, progress);
  }
  if (format === RECORD_FORMAT) {
    throw new InputError(
      'A record does not say where its release lies. Give the release too (on the command line, with --release).',
    );
  }
  if (originalPath !== undefined) {
    throw new InputError(
      'Only the record, which holds the key, can repeat a run. Give the record, or leave out the source.',
    );
  }
  return verifyCertificate(path, given);
}
