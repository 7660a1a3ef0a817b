import type { Status } from '../../review/finding.ts';
import { markup, type Content, type Markup } from './markup.ts';

const STATUS_NAMES: Record<Status, string> = {
  pass: 'Pass',
  caution: 'Caution',
  stop: 'Stop',
  skipped: 'Not checked',
};

/** Drawn, since a reader's fonts may lack the symbols. Each status has a shape of its own. */
const STATUS_ICONS: Record<Status, Markup> = {
  pass: markup`<circle cx="8" cy="8" r="7"/><path d="m4.8 8.2 2.2 2.2 4.2-4.6"/>`,
  caution: markup`<path d="M8 1.5 15 14H1zM8 6v3.5m0 2.2v.1"/>`,
  stop: markup`<path d="M5 1h6l4 4v6l-4 4H5l-4-4V5zm.5 4.5 5 5m0-5-5 5"/>`,
  skipped: markup`<circle cx="8" cy="8" r="7"/><path d="M5 8h6"/>`,
};

export function badge(status: Status): Markup {
  return markup`<span class="badge ${status}"><svg aria-hidden="true" viewBox="0 0 16 16">${STATUS_ICONS[status]}</svg>${STATUS_NAMES[status]}</span>`;
}

export function section(title: string, content: Content): Markup {
  return markup`<section><h2>${title}</h2>${content}</section>\n`;
}

export function bullets(items: readonly Content[]): Markup {
  return markup`<ul>${items.map((item) => markup`<li>${item}</li>`)}</ul>`;
}

type Fact = readonly [term: string, value: Content];

/** A list of terms and their values. A term without a value is left out. */
export function facts(entries: readonly Fact[]): Markup {
  const given = entries.filter(([, value]) => value);
  return markup`<dl>${given.map(([term, value]) => markup`<div><dt>${term}</dt><dd>${value}</dd></div>`)}</dl>`;
}

export function table(
  kind: string,
  headings: readonly string[],
  rows: readonly (readonly Content[])[],
): Markup {
  const head = headings.map((heading) => markup`<th scope="col">${heading}</th>`);
  const body = rows.map((row) => markup`<tr>${row.map((cell) => markup`<td>${cell}</td>`)}</tr>`);
  return markup`<table class="${kind}"><thead><tr>${head}</tr></thead><tbody>${body}</tbody></table>`;
}
