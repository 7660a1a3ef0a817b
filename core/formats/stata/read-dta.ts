import type { Code, StataDeclared } from '../../table/declared.ts';
import { count, counted } from '../../wording/text.ts';
import type { DatasetReader } from '../dataset/dataset.ts';
import { offsetsOf } from '../dataset/offsets.ts';
import { StringPool, TextBudget } from '../dataset/string-pool.ts';
import { poolPadded, readCases, type Slot } from '../labelled/cases.ts';
import { datasetOf } from '../labelled/dataset-of.ts';
import { NO_LABELS, TAGS, type StringVariable, type Variable } from '../labelled/variable.ts';
import { checkShape, damaged } from '../limits.ts';
import type { Plan } from '../plan.ts';
import { readDescriptors, type Descriptor } from './descriptors.ts';
import { DtaReader } from './dta-reader.ts';
import { readLabelSets } from './label-sets.ts';
import { STATA_NAMES } from './names.ts';
import { STORAGE, type NumericType } from './storage.ts';
import { readStrls, resolveStrls, strlKeyReader } from './strls.ts';

type Stored = Descriptor & { readonly type: StataDeclared['type'] };
type LabelSet = NonNullable<StataDeclared['labelSet']>;

/** A set of value labels that the file holds. */
interface Labelling {
  readonly labelSet: LabelSet;
  readonly valueLabels: ReadonlyMap<Code, string>;
}

function slotsOf(stored: readonly Stored[], pools: StringPool[], reader: DtaReader): Slot[] {
  const { isLittleEndian } = reader;
  const offsets = offsetsOf(stored.map(({ size }) => size));
  return stored.map(({ type, size }, i): Slot => {
    const offset = offsets[i];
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

function withoutAliases(descriptors: readonly Descriptor[], plan: Plan): Stored[] {
  const stored = descriptors.filter((each): each is Stored => each.type !== 'alias');
  if (stored.length === 0) throw damaged('it has no variables');
  if (stored.length < descriptors.length) {
    const aliases = counted(descriptors.length - stored.length, 'alias variable');
    const message = `The file holds no values for ${aliases}, left out here. To keep them, run “frunalias” in Stata and save it again.`;
    plan.warn('alias-variables', message);
  }
  return stored;
}

/** For each variable: its numbers, the positions of its strings in its pool, or its strLs' keys. */
async function readRows(
  reader: DtaReader,
  stored: readonly Stored[],
  rowCount: number,
  pools: StringPool[],
): Promise<Float64Array[]> {
  const rowBytes = stored.reduce((sum, { size }) => sum + size, 0);
  if (rowCount * rowBytes > reader.remaining) {
    throw damaged(`its header counts ${count(rowCount)} rows, but it holds fewer`);
  }
  checkShape(rowCount, stored.length);
  const slots = slotsOf(stored, pools, reader);
  reader.part = 'its rows';
  const { cells } = await reader.section('data', () =>
    readCases(reader.chunks(rowCount * rowBytes), rowBytes, slots, rowCount),
  );
  return cells;
}

/** By the name of the set. */
async function readLabellings(
  reader: DtaReader,
  descriptors: readonly Descriptor[],
  budget: TextBudget,
  plan: Plan,
): Promise<Map<string, Labelling>> {
  reader.part = 'its value labels';
  const sets = labelSetsOf(descriptors);
  const used = new Set(sets.keys());
  const found = await reader.section('value_labels', () => readLabelSets(reader, used, budget));
  const labellings = new Map<string, Labelling>();
  for (const [name, labelSet] of sets) {
    const valueLabels = found.get(name);
    if (valueLabels) labellings.set(name, { labelSet, valueLabels });
  }
  const absent = sets.size - labellings.size;
  if (absent > 0 && !reader.hasTags) {
    // Nothing marks the end of an old file, so one that is cut between two sets looks whole.
    const message = `The file lacks ${counted(absent, 'set')} of value labels that it refers to, so codes show in their place. If Stata shows labels, copy the file again.`;
    plan.warn('absent-labels', message);
  }
  return labellings;
}

function stringVariable(
  { type, size, name, description, format }: Stored,
  strings: Pick<StringVariable, 'codes' | 'texts'>,
): Variable {
  const declared = { stata: { type, format }, string: { width: type === 'str' ? size : 0 } };
  return { type: 'string', name, description, valueLabels: NO_LABELS, declared, ...strings };
}

function numericVariable(
  { type, name, description, format }: Stored & { readonly type: NumericType },
  values: Float64Array,
  labelling: Labelling | undefined,
  isWeight: boolean,
): Variable {
  const valueLabels = labelling?.valueLabels ?? NO_LABELS;
  const tags = takeTags(values, type);
  const missing = tagsInUse(tags, valueLabels);
  const labelledTags = TAGS.filter((tag) => valueLabels.has(tag));
  const declared = {
    stata: { type, format, ...(labelling && { labelSet: labelling.labelSet }) },
    ...(missing.length > 0 && { missing: { values: missing } }),
    ...(labelledTags.length > 0 && { labelledTags }),
    ...(isWeight && { isWeight }),
  };
  return { type: 'numeric', name, description, valueLabels, declared, values, tags };
}

/** Reads a Stata dataset of releases 113 to 121. */
export const readDta: DatasetReader = async (file, plan, original, progress) => {
  const reader = new DtaReader(file, progress);
  const { descriptors, rowCount, weight } = await readDescriptors(reader);
  const stored = withoutAliases(descriptors, plan);
  const budget = new TextBudget();
  const pools = stored.map(() => new StringPool(budget));
  const cells = await readRows(reader, stored, rowCount, pools);
  reader.part = 'its long strings';
  const strls = await reader.section('strls', () => readStrls(reader, budget));
  const labellings = await readLabellings(reader, descriptors, budget, plan);
  await reader.expect('</stata_dta>');

  const variables = stored.map((each, i) => {
    const { type, name, labelSet } = each;
    if (type === 'strL') return stringVariable(each, resolveStrls(cells[i], strls, reader));
    if (type === 'str') {
      return stringVariable(each, { codes: new Int32Array(cells[i]), texts: pools[i].texts });
    }
    return numericVariable({ ...each, type }, cells[i], labellings.get(labelSet), name === weight);
  });
  const encoding = reader.release >= 118 ? 'utf-8' : undefined;
  return datasetOf({ rowCount, variables, encoding }, STATA_NAMES, plan, original);
};
