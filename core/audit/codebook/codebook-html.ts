import { count, counted } from '../../wording/text.ts';
import { bullets, facts, section, table } from '../report/blocks.ts';
import { markup, type Content, type Markup } from '../report/markup.ts';
import { htmlPage } from '../report/page.ts';
import { STYLE } from '../report/style.ts';
import type { Codebook } from './codebook.ts';
import type { ColumnEntry, TableEntry } from './columns.ts';

/** A page is for reading. The workbook lists every value. */
const MOST_VALUES = 200;

const CODEBOOK_STYLE = markup`${STYLE}
.values { width: 70%; }
.values :is(th, td):last-child { width: 20%; padding-right: 0; text-align: right;
  font-variant-numeric: tabular-nums; }
article dl div { padding: 0.05em 0; }
dd ul { margin: 0; }
`;

function valueTable({ values }: ColumnEntry): Content {
  if (values.length === 0) return false;
  const rows = values
    .slice(0, MOST_VALUES)
    .map(({ value, meaning, isMissing, rows: held }) => [
      String(value),
      [meaning, isMissing && (meaning === undefined ? 'Missing' : ' (missing)')],
      count(held),
    ]);
  const more = values.length - rows.length;
  const hasMeanings = values.some(({ meaning, isMissing }) => meaning !== undefined || isMissing);
  return [
    hasMeanings
      ? table('values', ['Value', 'Meaning', 'Rows'], rows)
      : table(
          'values',
          ['Value', 'Rows'],
          rows.map(([value, , held]) => [value, held]),
        ),
    more > 0 && markup`<p class="note">And ${counted(more, 'more value')}.</p>`,
  ];
}

function columnArticle(column: ColumnEntry): Markup {
  const { name, label, type, range, blanks, missingNote = '', coarsening, rules } = column;
  return markup`<article><h3>${name}</h3>${facts([
    ['Label', label],
    ['Type', type],
    ['Range', range],
    ['Blank', `${blanks > 0 ? counted(blanks, 'row') : 'No row'}. ${missingNote}`.trim()],
    ['Coarsened', coarsening],
    ['Rules', rules.length > 0 && bullets(rules)],
  ])}${valueTable(column)}</article>\n`;
}

function tableSection({ name, rowCount, columns }: TableEntry): Markup {
  return section(`Columns of ${name}`, [
    markup`<p class="lead">${counted(rowCount, 'row')} and ${counted(columns.length, 'column')}, in the file’s order. Ranges and counts are those of the release.</p>`,
    columns.map(columnArticle),
  ]);
}

/** One page that loads and runs nothing. */
export function codebookHtml({ guidance, tables }: Codebook): string {
  const advice = guidance.map(
    ({ heading, points }) => markup`<h3>${heading}</h3>${bullets(points)}`,
  );
  return htmlPage('Codebook', CODEBOOK_STYLE, [
    markup`<header><h1>Codebook</h1></header>\n`,
    section('How to use this release', advice),
    tables.map(tableSection),
  ]);
}
