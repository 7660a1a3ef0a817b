/** In bytes of UTF-8. The source's width is not kept, since it is often one person's longest value. */
export function stringWidth(texts: readonly string[]): number {
  return texts.reduce((most, text) => Math.max(most, Buffer.byteLength(text)), 1);
}
