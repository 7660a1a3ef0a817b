/** English first; then German, French, Spanish, Italian, Portuguese, Dutch and the Nordic names. */
const MONTHS = [
  'January januar jänner janvier enero gennaio janeiro januari',
  'February februar février febrero febbraio fevereiro februari',
  'March märz mrz mars marzo março maart mrt marts',
  'April avril abril aprile',
  'May mai mayo maggio maio mei maj',
  'June juni juin junio giugno junho',
  'July juli juillet julio luglio julho',
  'August août agosto augustus augusti',
  'September septembre septiembre settembre setembro',
  'October oktober octobre octubre ottobre outubro',
  'November novembre noviembre novembro',
  'December dezember décembre diciembre dicembre dezembro desember',
].map((names) => names.split(' '));

export const ENGLISH_MONTHS = MONTHS.map(([english]) => english);

const BY_SPELLING = new Map(
  MONTHS.flatMap((names, index) =>
    names
      .flatMap((name) => [name, name.slice(0, 3), name.slice(0, 4)])
      .map((spelling): [string, number] => [spelling.toLowerCase(), index + 1]),
  ),
);
BY_SPELLING.delete('jui');

/** 1 to 12 for a month's name or its usual abbreviation; otherwise NaN. */
export function monthNumber(name: string): number {
  return BY_SPELLING.get(name.toLowerCase()) ?? NaN;
}
