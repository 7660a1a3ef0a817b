/** A column as a formula names it. As in Excel, an apostrophe takes a bracket's meaning away. */
export function bracketed(name: string): string {
  return `[${name.replace(/[[\]]|'(?=[[\]#@']|$)/g, "'$&")}]`;
}

/** The reverse of `bracketed`. */
export function unbracketed(reference: string): string {
  return reference.slice(1, -1).replace(/'([[\]#@'])/g, '$1');
}

/** A number or a label as a formula spells it. */
export function literal(value: number | string): string {
  return typeof value === 'number' ? String(value) : `"${value.replaceAll('"', '""')}"`;
}
