import { Covariances } from '../stats/covariances.ts';
import { withMeans } from '../stats/regressions.ts';
import { isBlank } from '../table/cells.ts';
import { countFilled, spreadRows } from '../table/rows.ts';
import type { Column } from '../table/table.ts';
import { count, counted } from '../wording/text.ts';
import type { Evidence } from './evidence/evidence.ts';
import type { Remedy } from './finding.ts';
import { cellsOf, varies } from './measures/columns.ts';
import { MORE_PEOPLE } from './remedies.ts';

const SAMPLE_ROWS = 500;
const FEWEST_COLUMNS = 2;

/** Says about how many columns the table can carry, and offers a choice of them. */
export function fewerColumns({ original, options, provenance }: Evidence, carried: number): Remedy {
  const varying = original.columns.filter(varies);
  const most = Math.min(Math.max(FEWEST_COLUMNS, Math.floor(carried)), varying.length - 1);
  if (most < FEWEST_COLUMNS) return MORE_PEOPLE;
  const text = `A table of this many people can carry about ${count(most)} of these ${count(varying.length)} columns. Release those that the analysts need most, or a source with more people.`;
  if (!provenance) return { text };
  const sourceNameOf = ({ name }: Column): string => provenance.sourceNames.get(name) ?? name;
  const { secret, regression } = options;
  const wanted = [
    regression?.outcome,
    regression?.event?.column,
    secret,
    ...(regression?.predictors ?? []),
  ];
  const kept = new Set(mostInformative(varying, wanted, most).map(sourceNameOf));
  const dropped = new Set(varying.map(sourceNameOf).filter((name) => !kept.has(name)));
  return {
    text: `${text} The button keeps the secret and the regression that you chose, and then the fullest columns that say most beyond one another.`,
    action: {
      label: `Keep ${counted(kept.size, 'column')} for me`,
      change: { roles: [...dropped].map((column) => ({ column, role: 'drop' })) },
    },
    goTo: { label: 'Choose the columns myself', place: 'Columns' },
  };
}

/** Greedily, the `wanted` first: each next column is the fullest of those least like the ones taken. */
function mostInformative(
  columns: readonly Column[],
  wanted: readonly (string | undefined)[],
  most: number,
): Column[] {
  const open = columns.map((column) => {
    const cells = cellsOf(column);
    const numbers = Float64Array.from(spreadRows(cells.length, SAMPLE_ROWS), (row) =>
      isBlank(column, row) ? NaN : cells[row],
    );
    const place = wanted.indexOf(column.name);
    return {
      column,
      numbers: withMeans(numbers),
      worth: place < 0 ? countFilled(numbers) / numbers.length : 10 * (wanted.length - place),
      shared: 0,
    };
  });
  const covariances = new Covariances();
  return Array.from({ length: most }, () => {
    const best = open.reduce((a, b) => (meritOf(b) > meritOf(a) ? b : a));
    open.splice(open.indexOf(best), 1);
    const products = covariances.freshProductsOf(
      best.numbers,
      open.map(({ numbers }) => numbers),
    );
    open.forEach((other, at) => {
      const squares = covariances.squaresOf(best.numbers) * covariances.squaresOf(other.numbers);
      if (squares > 0)
        other.shared = Math.max(other.shared, (products[at] * products[at]) / squares);
    });
    return best.column;
  });
}

/** `shared` is the most of a column's variance that one of those taken explains. */
const meritOf = ({ worth, shared }: { worth: number; shared: number }): number =>
  worth > 1 ? worth : worth * (1 - shared);
