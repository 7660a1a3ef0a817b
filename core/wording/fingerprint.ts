/** 128 bits: too many to forge, and few enough to read out on the telephone. */
export const FINGERPRINT_DIGITS = 32;

export const inGroups = (digits: string): string => digits.replace(/.{4}(?!$)/g, '$&-');

/** A signing key's fingerprint as it is shown, however it was typed; undefined for other text. */
export function fingerprintIn(text: string): string | undefined {
  const digits = text.toLowerCase().replace(/[\s:-]/g, '');
  const isWhole = digits.length === FINGERPRINT_DIGITS && /^[0-9a-f]+$/.test(digits);
  return isWhole ? inGroups(digits) : undefined;
}
