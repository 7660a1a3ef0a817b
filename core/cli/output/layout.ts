/** Rows of cells as lines, each column as wide as its widest cell. */
export function aligned(rows: readonly (readonly string[])[]): string[] {
  const widths: number[] = [];
  for (const row of rows)
    row.forEach((cell, i) => (widths[i] = Math.max(widths[i] ?? 0, cell.length)));
  return rows.map((row) => row.map((cell, i) => cell.padEnd(widths[i])).join('  '));
}

/** `text` after `lead`, broken between words at `width`, with later lines hanging below the first. */
export function hanging(lead: string, text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    const last = lines.at(-1);
    if (last === undefined) lines.push(lead + word);
    else if (last.length + 1 + word.length > width) lines.push(' '.repeat(lead.length) + word);
    else lines[lines.length - 1] = `${last} ${word}`;
  }
  return lines;
}

export function clipped(text: string, most: number): string {
  const characters = [...text];
  return characters.length > most ? `${characters.slice(0, most - 1).join('')}…` : text;
}

/** An outcome as a word in a margin of fixed width, so that it needs no colour to stand out. */
export function margin(status: string): string {
  return `  ${['pass', 'skipped'].includes(status) ? status : status.toUpperCase()}`.padEnd(11);
}
