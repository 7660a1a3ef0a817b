import { listed, quoted } from '../base/wording.ts';

const threeDigits = new Intl.NumberFormat('en-US', { maximumSignificantDigits: 3 });

/** For a sentence: "4.2%", "37%". Rounding never turns "a few" into "none". */
export function percent(share: number): string {
  if (share > 0 && share < 0.0005) return 'under 0.1%';
  if (share > 0.995 && share < 1) return 'over 99%';
  return `${Number((share * 100).toFixed(share < 0.1 ? 1 : 0))}%`;
}

export function decimal(value: number): string {
  return threeDigits.format(Number(value.toFixed(3)) + 0);
}

export function columnNames(names: readonly string[]): string {
  return listed(names.map(quoted), 3);
}

/** A finding's `sampled`, from those of the sentences that apply; nothing where none does. */
export function samplingNote(...sentences: readonly (string | false | undefined)[]): {
  sampled?: string;
} {
  const sampled = sentences.filter(Boolean).join(' ');
  return sampled ? { sampled } : {};
}
