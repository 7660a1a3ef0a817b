import { listed, quoted } from '../wording/text.ts';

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
