/** 12345 as "12,345", the same in every locale. */
export function count(value: number): string {
  return value.toLocaleString('en-US');
}

/** "1 row", "1,200 rows". */
export function counted(value: number, noun: string, plural = `${noun}s`): string {
  return `${count(value)} ${value === 1 ? noun : plural}`;
}

/** A name or value from the user's file, set off from the sentence around it. */
export function quoted(text: string): string {
  return `“${text}”`;
}

/** "a, b and c"; past `most` items, "a, b and 7 more". */
export function listed(items: readonly string[], most = 5): string {
  const shown =
    items.length > most ? [...items.slice(0, most), `${count(items.length - most)} more`] : items;
  if (shown.length < 2) return shown.join('');
  return `${shown.slice(0, -1).join(', ')} and ${shown[shown.length - 1]}`;
}

/** Cut in the middle, since long names that begin alike mostly differ at the end. */
export function shortened(label: string, most: number): string {
  const characters = [...label];
  if (characters.length <= most) return label;
  const tail = Math.floor(most / 3);
  return `${characters.slice(0, most - tail - 1).join('')}…${characters.slice(-tail).join('')}`;
}
