import type { Key } from '../../base/key.ts';
import type { Notice } from '../../base/notice.ts';
import type { Progress } from '../../base/progress.ts';
import { extentOf } from '../../table/extent.ts';
import { extremesOf } from '../../table/extremes.ts';
import { countFilled } from '../../table/rows.ts';
import { tableOfFields } from '../field-columns.ts';
import { isMeasure, type Field, type Measure } from '../field.ts';
import { isCommon, noisyCount, settingFor, strayLimit, type Setting } from '../noise.ts';
import { changesIn, changesInLabels, type Change } from './changes.ts';
import type { PlainColumn, PlainSource } from './expand.ts';
import { noticesOf } from './notices.ts';
import type { ProtectedSample } from './protected-sample.ts';
import { inTermsOf } from './recode.ts';

/** What the gate took from a column. Noise decides whether it is told, so the report may name it. */
export type Loss = { readonly column: string } & (
  | { readonly kind: 'emptied' | 'constant' | 'label' }
  | { readonly kind: 'pooled' | 'total'; readonly share: number }
);

export interface Account {
  /** The whole source, with the labels that the sample shows. */
  readonly source: PlainSource;
  readonly notices: readonly Notice[];
  readonly losses: readonly Loss[];
}

/** Up to this many labels, each is an outcome that analysts will look for. A scale has more. */
const FEW_LABELS = 5;
const FEW_CODES = 3;

/** Sets the whole source beside the sample, to tell what the gate did. */
export function accountFor(
  source: PlainSource,
  sample: ProtectedSample,
  key: Key,
  progress: Progress,
): Account {
  const { mode, parameters } = sample.settings;
  const setting = settingFor({ parameters, units: source.table.units }, key);
  const strays = strayLimit(setting);
  const accounts = source.columns.map((part, j) => {
    progress(j / source.columns.length);
    const field = sample.rows.fields[j];
    const own = inTermsOf(field, part);
    const changes = isMeasure(field)
      ? changesIn(field, own.values, mode)
      : changesInLabels(field, part, mode);
    return { own, changes, loss: lossIn(field, own, changes, { ...setting, strays }) };
  });
  const table = { ...tableOfFields(accounts.map(({ own }) => own)), units: source.table.units };
  // A rehearsal on part of this source keeps every label that the release shows.
  const columns = source.columns.map(({ role, settings }, j): PlainColumn => ({
    column: table.columns[j],
    role,
    settings,
    isVetted: true,
  }));
  return {
    source: { columns, table, sourceNames: source.sourceNames },
    notices: accounts.flatMap(({ own, changes }) =>
      noticesOf(own, changes, mode).map((notice) => ({
        ...notice,
        column: source.sourceNames.get(own.name),
      })),
    ),
    losses: accounts.flatMap(({ loss }) => loss ?? []),
  };
}

function lossIn(
  field: Field,
  own: Field,
  changes: readonly Change[],
  setting: Setting & { strays: number },
): Loss | undefined {
  const column = field.name;
  const rowsOf = (...kinds: Change['kind'][]): number[] =>
    changes.flatMap(({ kind, rows }) => (kinds.includes(kind) ? rows : []));
  const isNoticed = (...kinds: Change['kind'][]): boolean =>
    isCommon(rowsOf(...kinds), setting, setting.strays + 1);
  const { filled, min, max } = extentOf(field.values);
  if (filled === 0)
    return isNoticed('emptied', 'withheld') ? { column, kind: 'emptied' } : undefined;
  if (min === max && isNoticed('above', 'below', 'moved', 'pooled', 'withheld'))
    return {
      column,
      kind: isMeasure(field) || min !== field.pooledLevel ? 'constant' : 'pooled',
      share: 1,
    };
  if (isMeasure(field)) return field.kind === 'number' ? totalLost(field, own, setting) : undefined;
  const isFew = field.meanings.length <= (isNoticed('withheld') ? FEW_LABELS : FEW_CODES);
  if (isFew && isNoticed('withheld', 'moved')) return { column, kind: 'label' };
  const share = noisyCount(rowsOf('pooled').length, setting) / countFilled(own.values);
  return isNoticed('pooled') ? { column, kind: 'pooled', share: Math.min(1, share) } : undefined;
}

/** The share of the total that top-coding took, leaving aside how far the very largest lie out. */
function totalLost(
  { name, max, censored, raised }: Measure,
  { values }: Field,
  setting: Setting & { strays: number },
): Loss | undefined {
  const ceiling = extremesOf(values, 1, setting.strays + 2, setting.units).at(-1) ?? max;
  if (!censored || ceiling <= max) return undefined;
  let [total, lost] = [0, 0];
  for (let row = 0; row < values.length; row++) {
    const value = Math.min(values[row], ceiling);
    total += Math.abs(value) || 0;
    lost += value > max ? value - max : 0;
  }
  return {
    column: name,
    kind: 'total',
    share: (lost - (raised?.mean ?? 0) * values.length) / total,
  };
}
