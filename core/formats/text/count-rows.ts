const [LF, SPACE, QUOTE] = Buffer.from('\n "');

function opensWithValue(line: Buffer, separator: number): boolean {
  const first = line[line[0] === QUOTE ? 1 : 0];
  return first > SPACE && first !== separator && first !== QUOTE;
}

function closesItsQuotes(line: Buffer): boolean {
  let isOpen = false;
  for (let at = line.indexOf(QUOTE); at >= 0; at = line.indexOf(QUOTE, at + 1)) isOpen = !isOpen;
  return !isOpen;
}

/**
 * At least how many filled rows a text has, found without splitting any. Lines that straddle two
 * chunks go uncounted, and the count ends at the first value that runs over several lines.
 */
export async function leastRowCount(
  chunks: AsyncIterable<Buffer>,
  separator: string,
): Promise<number> {
  let rows = 0;
  for await (const chunk of chunks) {
    let start = chunk.indexOf(LF) + 1;
    for (let end: number; (end = chunk.indexOf(LF, start)) >= 0; start = end + 1) {
      const line = chunk.subarray(start, end);
      if (!closesItsQuotes(line)) return rows;
      if (opensWithValue(line, separator.charCodeAt(0))) rows++;
    }
  }
  return rows;
}
