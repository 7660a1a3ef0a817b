import type { Code } from '../../table/declared.ts';
import type { Fields } from '../dataset/fields.ts';
import type { TextBudget } from '../dataset/string-pool.ts';
import { TAGS, unpadded } from '../labelled/variable.ts';
import type { DtaReader } from './dta-reader.ts';
import { NAME_PADDING, sizesOf, STORAGE } from './storage.ts';

function labelsOf(table: Fields, reader: DtaReader, budget: TextBudget): Map<Code, string> {
  const [count, textBytes] = [table.unsigned(4), table.unsigned(4)];
  if (8 * count + textBytes > table.remaining) throw reader.fault();
  const offsets = Uint32Array.from({ length: count }, () => table.unsigned(4));
  const values = Int32Array.from({ length: count }, () => table.int32());
  const texts = table.bytes(textBytes);
  const labels = new Map<Code, string>();
  offsets.forEach((offset, i) => {
    if (offset >= textBytes) throw reader.fault();
    const end = texts.indexOf(0, offset);
    const text = texts.toString('latin1', offset, end < 0 ? textBytes : end);
    budget.spend(text.length);
    const tag = values[i] - STORAGE.long.missing;
    // No cell can carry a label of plain `.`, which is a blank.
    if (tag !== 0) labels.set(tag > 0 ? TAGS[tag - 1] : values[i], unpadded(text));
  });
  return labels;
}

/** The sets of value labels that some variable uses, by name. They end the file. */
export async function readLabelSets(
  reader: DtaReader,
  used: ReadonlySet<string>,
  budget: TextBudget,
): Promise<Map<string, Map<Code, string>>> {
  const { name: size } = sizesOf(reader.release);
  const sets = new Map<string, Map<Code, string>>();
  while (reader.hasTags ? await reader.accept('<lbl>') : reader.remaining > 0) {
    const length = await reader.unsigned(4);
    const name = unpadded((await reader.fields(size + NAME_PADDING)).text(size));
    const table = await reader.fields(length);
    // In an old file, rows that the header leaves uncounted would pass for a set that is not used.
    if (length < 8 || name === '') throw reader.fault();
    if (used.has(name)) sets.set(name, labelsOf(table, reader, budget));
    await reader.expect('</lbl>');
  }
  return sets;
}
