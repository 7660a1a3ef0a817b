import { offsetsOf } from '../dataset/offsets.ts';
import { int32s, padded } from '../labelled/pack.ts';
import { TAGS, type Variable } from '../labelled/variable.ts';
import { NAME_PADDING, sizesOf, STORAGE, WRITTEN_RELEASE } from './storage.ts';

function tableOf({ valueLabels }: Variable): Buffer {
  const texts = [...valueLabels.values()].map((text) => Buffer.from(`${text}\0`));
  const offsets = offsetsOf(texts.map(({ length }) => length));
  const values = [...valueLabels.keys()].map((code) =>
    typeof code === 'number' ? code : STORAGE.long.missing + 1 + TAGS.indexOf(code),
  );
  const head = [texts.length, offsets[texts.length], ...offsets.slice(0, -1), ...values];
  return Buffer.concat([int32s(head), ...texts]);
}

/**
 * A variable keeps the name of its set of value labels, unless a column that was dropped has a part
 * in that name, or another variable now holds other labels under it. Then the set is called after
 * the variable.
 */
export function labelSetsOf(variables: readonly Variable[]): { names: string[]; sets: Buffer[] } {
  const released = new Set(variables.map(({ name }) => name));
  const tables = new Map<string, Buffer>();
  const names = variables.map((variable) => {
    if (variable.valueLabels.size === 0) return '';
    const table = tableOf(variable);
    const isFree = (name: string): boolean => tables.get(name)?.equals(table) ?? true;
    const own = variable.declared.stata?.labelSet;
    const kept = own?.variables.every((each) => released.has(each)) ? [own.name] : [];
    let name = [...kept, variable.name].find(isFree);
    for (let n = 1; name === undefined; n++) if (isFree(`labels${n}`)) name = `labels${n}`;
    tables.set(name, table);
    return name;
  });
  const nameBytes = sizesOf(WRITTEN_RELEASE).name + NAME_PADDING;
  const sets = [...tables].map(([name, table]) =>
    Buffer.concat([int32s([table.length]), padded(name, nameBytes, 0), table]),
  );
  return { names, sets };
}
