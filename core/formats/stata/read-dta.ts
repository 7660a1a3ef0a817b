import type { Code, StataDeclared } from '../../table/declared.ts';
import { count, counted } from '../../wording/text.ts';
import type { DatasetReader } from '../dataset/dataset.ts';
import { StringPool, TextBudget } from '../dataset/string-pool.ts';
import { poolPadded, readCases, type Slot } from '../labelled/cases.ts';
import { datasetOf } from '../labelled/dataset-of.ts';
import { NO_LABELS, TAGS, type Variable } from '../labelled/variable.ts';
import { checkShape, damaged } from '../limits.ts';
import { readDescriptors, type Descriptor } from './descriptors.ts';
import { DtaReader } from './dta-reader.ts';
import { readLabelSets } from './label-sets.ts';
import { STATA_NAMES } from './names.ts';
import { STORAGE, type NumericType } from './storage.ts';
import { readStrls, resolveStrls, strlKeyReader } from './strls.ts';

type Stored = Descriptor & { readonly type: StataDeclared['type'] };
type LabelSet = NonNullable<StataDeclared['labelSet']>;

function slotsOf(stored: readonly Stored[], pools: StringPool[], reader: DtaReader): Slot[] {
  const { isLittleEndian } = reader;
  let end = 0;
  return stored.map(({ type, size }, i): Slot => {
    const offset = (end += size) - size;
    if (type === 'strL') return { offset, read: strlKeyReader(reader) };
    if (type === 'str')
      return { offset, read: (_, at, bytes) => poolPadded(pools[i], bytes, at, size) };
    const { get } = STORAGE[type];
    return { offset, read: (view, at) => get(view, at, isLittleEndian) + 0 };
  });
}

/** Takes the missing values out of `values`, and gives their tags if any is more than `.`. */
function takeTags(values: Float64Array, type: NumericType): Uint8Array | undefined {
  const { missing, step } = STORAGE[type];
  let tags: Uint8Array | undefined;
  for (let row = 0; row < values.length; row++) {
    if (!(values[row] >= missing)) continue;
    const tag = (values[row] - missing) / step;
    if (TAGS[tag - 1]) (tags ??= new Uint8Array(values.length))[row] = tag;
    values[row] = NaN;
  }
  return tags;
}

function tagsInUse(tags: Uint8Array | undefined, labels: ReadonlyMap<Code, string>): string[] {
  const held = new Set(tags);
  return TAGS.filter((tag, i) => held.has(i + 1) || labels.has(tag));
}

/** A set is often called after a variable, be it one that uses another. */
function labelSetsOf(descriptors: readonly Descriptor[]): Map<string, LabelSet> {
  const names = new Set(descriptors.flatMap(({ labelSet }) => labelSet || []));
  const variablesOf = (set: string): string[] =>
    descriptors.flatMap(({ name, labelSet }) => (labelSet === set || name === set ? name : []));
  return new Map([...names].map((name) => [name, { name, variables: variablesOf(name) }]));
}

/** Reads a Stata dataset of releases 113 to 121. */
export const readDta: DatasetReader = async (file, plan, original, progress) => {
  const reader = new DtaReader(file, progress);
  const { descriptors, rowCount, weight } = await readDescriptors(reader);
  const stored = descriptors.filter((each): each is Stored => each.type !== 'alias');
  if (stored.length === 0) throw damaged('it has no variables');
  if (stored.length < descriptors.length) {
    const aliases = counted(descriptors.length - stored.length, 'alias variable');
    const message = `The file holds no values for ${aliases}, left out here. To keep them, run “frunalias” in Stata and save it again.`;
    plan.warn('alias-variables', message);
  }
  const rowBytes = stored.reduce((sum, { size }) => sum + size, 0);
  if (rowCount * rowBytes > reader.remaining) {
    throw damaged(`its header counts ${count(rowCount)} rows, but it holds fewer`);
  }
  checkShape(rowCount, stored.length);

  const budget = new TextBudget();
  const pools = stored.map(() => new StringPool(budget));
  const slots = slotsOf(stored, pools, reader);
  reader.part = 'its rows';
  const { cells } = await reader.section('data', () =>
    readCases(reader.chunks(rowCount * rowBytes), rowBytes, slots, rowCount),
  );
  reader.part = 'its long strings';
  const strls = await reader.section('strls', () => readStrls(reader, budget));
  reader.part = 'its value labels';
  const sets = labelSetsOf(descriptors);
  const used = new Set(sets.keys());
  const labels = await reader.section('value_labels', () => readLabelSets(reader, used, budget));
  await reader.expect('</stata_dta>');
  const absent = [...used].filter((name) => !labels.has(name)).length;
  if (absent > 0 && !reader.hasTags) {
    // Nothing marks the end of an old file, so one that is cut between two sets looks whole.
    const message = `The file lacks ${counted(absent, 'set')} of value labels that it refers to, so codes show in their place. If Stata shows labels, copy the file again.`;
    plan.warn('absent-labels', message);
  }

  const variables = stored.map(
    ({ type, size, name, description, format, labelSet }, i): Variable => {
      if (type === 'str' || type === 'strL') {
        const strings =
          type === 'str'
            ? { codes: new Int32Array(cells[i]), texts: pools[i].texts }
            : resolveStrls(cells[i], strls, reader);
        const string = { width: type === 'str' ? size : 0 };
        const declared = { stata: { type, format }, string };
        return { type: 'string', name, description, valueLabels: NO_LABELS, declared, ...strings };
      }
      const valueLabels = labels.get(labelSet) ?? NO_LABELS;
      const tags = takeTags(cells[i], type);
      const missing = tagsInUse(tags, valueLabels);
      const labelledTags = TAGS.filter((tag) => valueLabels.has(tag));
      const declared = {
        stata: { type, format, ...(labels.has(labelSet) && { labelSet: sets.get(labelSet) }) },
        ...(missing.length > 0 && { missing: { values: missing } }),
        ...(labelledTags.length > 0 && { labelledTags }),
        ...(name === weight && { isWeight: true }),
      };
      return { type: 'numeric', name, description, valueLabels, declared, values: cells[i], tags };
    },
  );
  const encoding = reader.release >= 118 ? 'utf-8' : undefined;
  return datasetOf({ rowCount, variables, encoding }, STATA_NAMES, plan, original);
};
