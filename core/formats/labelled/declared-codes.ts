import type { Code, Declared, DeclaredCode } from '../../table/declared.ts';
import { isDeclaredMissing, type Variable } from './variable.ts';

/** A label of this many bytes may be what SPSS's limit left of a longer one. */
const SHORTEST_CUT_LABEL = 116;

function isSameLabel(source: string | undefined, release: string | undefined): boolean {
  if (source === undefined || release === undefined) return source === release;
  const mayBeCut = Buffer.byteLength(release) >= SHORTEST_CUT_LABEL;
  return mayBeCut ? source.startsWith(release) : source === release;
}

/** Codes that share a label get their code after it, as in "Other (8)". */
function distinctLabels(wanted: readonly string[], codes: readonly Code[]): string[] {
  const uses = new Map<string, number>();
  for (const label of wanted) uses.set(label, (uses.get(label) ?? 0) + 1);
  return codes.map((code, i) => {
    let label = wanted[i];
    if (label === String(code) || uses.get(label) === 1) return label;
    while (uses.has(label)) label = `${label} (${code})`;
    uses.set(label, 1);
    return label;
  });
}

/**
 * The label of each of a variable's codes, and the codes that are more than their own spelling.
 * A release may hold only one of the codes that share a label, so it takes its labels from what its
 * source declared.
 */
export function labelCodes(
  variable: Variable,
  held: readonly Code[],
  source: Declared = {},
): { labels: string[]; codes: DeclaredCode[] } {
  // Strings that became numbers for Stata have other codes.
  const isAlike = (variable.type === 'string') === (source.string !== undefined);
  const known = new Map(isAlike ? source.codes?.map((entry) => [entry.code, entry]) : []);
  const valueLabels = held.map((code) => variable.valueLabels.get(code) || undefined);
  const inSource = held.map((code, i) => {
    const entry = known.get(code);
    return entry && isSameLabel(entry.valueLabel, valueLabels[i]) ? entry : undefined;
  });
  const wanted = held.map((code, i) => inSource[i]?.label ?? valueLabels[i] ?? String(code));
  const labels = distinctLabels(wanted, held);
  // Nothing else would tell an unlabelled string from a new label, which a number's spelling does.
  const listsAll = variable.type === 'string' && variable.valueLabels.size > 0;
  const codes = held.flatMap((code, i): DeclaredCode | [] => {
    const valueLabel = valueLabels[i];
    const isMissing = isDeclaredMissing(code, variable.declared.missing);
    if (valueLabel === undefined && !isMissing && !listsAll) return [];
    return {
      code,
      label: labels[i],
      ...(valueLabel !== undefined && { valueLabel }),
      ...(isMissing && { isMissing }),
      ...(inSource[i]?.isAmount && !isMissing && { isAmount: true }),
    };
  });
  return { labels, codes };
}

/** What the code of a new label must lie above. A code that is only held may be one person's. */
export function highestCodeOf({ valueLabels, declared }: Variable): number {
  let highest = 0;
  for (const code of valueLabels.keys()) {
    const isValid = typeof code === 'number' && !isDeclaredMissing(code, declared.missing);
    if (isValid && code > highest) highest = code;
  }
  return highest;
}
