import { ranked } from '../../stats/lists.ts';
import { keepRows } from '../../table/rows.ts';
import { BLANK_CODE, type Column, type DateColumn, type Words } from '../../table/table.ts';
import { lengthOf, rowsOfLabels, type Expansion, type IsCommon } from './codec.ts';

/** The label of a time that is written without a zone. */
const NO_ZONE = 'none';

/** The zones that are common, from the commonest down. A rare one, and a blank time's, is the commonest. */
function commonZones({ values }: DateColumn, zones: Words, isCommon: IsCommon): Words {
  const labels = [...zones.labels, NO_ZONE];
  const own = zones.codes.map((code) => (code === BLANK_CODE ? zones.labels.length : code));
  const holders = rowsOfLabels({ codes: own, labels }).map((rows) =>
    keepRows(rows, (row) => !Number.isNaN(values[row])),
  );
  const common = ranked(
    [...labels.keys()].filter((code) => isCommon(holders[code])),
    (code) => holders[code].length,
  );
  const newCodes = labels.map((_, code) => Math.max(0, common.indexOf(code)));
  const codes = own.map((code, row) => (Number.isNaN(values[row]) ? 0 : newCodes[code]));
  return { codes, labels: common.map((code) => labels[code]) };
}

function withZones(column: Column, { codes, labels }: Words): Column {
  if (column.type !== 'date' || labels.every((label) => label === NO_ZONE)) return column;
  const own = codes.map((code) => (labels[code] === NO_ZONE ? BLANK_CODE : code));
  return { ...column, zones: { codes: own, labels } };
}

/** Local times, and beside them their zone as a label, which follows the season or the site. */
export function expandZones(
  { zones, ...local }: DateColumn,
  expand: (local: DateColumn) => Expansion,
  isCommon: IsCommon,
): Expansion {
  const { parts, collapse } = expand(local);
  if (!zones) return { parts, collapse };
  const { codes, labels } = commonZones(local, zones, isCommon);
  const column = { type: 'text', name: `${local.name} (zone)`, codes, labels } as const;
  return {
    parts: labels.length > 1 ? [...parts, { column, role: 'category', isVetted: true }] : parts,
    collapse(released) {
      const [times, drawn] = [collapse(released.slice(0, parts.length)), released.at(parts.length)];
      return withZones(
        times,
        drawn?.type === 'text' ? drawn : { codes: new Int32Array(lengthOf(times)), labels },
      );
    },
  };
}
