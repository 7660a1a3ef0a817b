import type { Part } from '../../recipe/codecs/codec.ts';
import type { NumericColumn } from '../../table/table.ts';
import { levelsOf } from '../field-columns.ts';
import { isMeasure, type Category, type Field } from '../field.ts';
import { isScale, pointOnScale } from './labels.ts';

/** A source column with the labels that its field shows, and with all its own amounts. */
export function inTermsOf(field: Field, part: Part): Field {
  const { column } = part;
  if (isMeasure(field))
    return { ...field, values: (column as NumericColumn).values, min: -Infinity, max: Infinity };
  const { values, meanings } = levelsOf(column);
  const levels = meanings.map(recoderOf(field, part)).map(({ level }) => level);
  return { ...field, values: values.map((level) => levels[level] ?? NaN) };
}

/** What became of a label. `withheld` leaves no level, and `moved` is to the nearest on a scale. */
export type Fate = 'kept' | 'cut' | 'moved' | 'pooled' | 'withheld';

export function recoderOf(
  { meanings, codes, pooledLevel }: Category,
  { parentOf }: Part,
): (meaning: string | number) => { level: number; fate: Fate } {
  const levels = new Map(meanings.map((meaning, level) => [meaning, level]));
  const shownCodes = [...(codes ?? [])].filter((code) => !Number.isNaN(code));
  const scale = isScale(shownCodes) ? shownCodes : undefined;
  return (meaning) => {
    let [shown, fate]: [string | number | undefined, Fate] = [meaning, 'kept'];
    while (shown !== undefined && !levels.has(shown)) {
      if (scale) [shown, fate] = [pointOnScale(scale, Number(shown)), 'moved'];
      else [shown, fate] = [parentOf?.(String(shown)), 'cut'];
    }
    if (shown !== undefined) return { level: levels.get(shown) as number, fate };
    return pooledLevel === null
      ? { level: NaN, fate: 'withheld' }
      : { level: pooledLevel, fate: 'pooled' };
  };
}
