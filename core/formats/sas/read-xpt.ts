import { InputError } from '../../base/errors.ts';
import { noProgress, partOf, type Progress } from '../../base/progress.ts';
import { count } from '../../wording/text.ts';
import { ByteReader } from '../dataset/byte-reader.ts';
import type { DatasetReader } from '../dataset/dataset.ts';
import type { InputFile } from '../disk/input-file.ts';
import { datasetOf } from '../labelled/dataset-of.ts';
import { damaged } from '../limits.ts';
import { getIbmFloat } from './ibm-float.ts';
import { SAS_NAMES } from './names.ts';
import { checkDescriptors, readVariables, type NumberCodec } from './read-variables.ts';
import { POINT, tagOf } from './special-missing.ts';
import { readHead } from './xpt-descriptors.ts';
import { CARD, headerStart, SPACE, TITLES, type XptVersion } from './xpt-layout.ts';

const SCAN_BYTES = 8192 * CARD;

/** A missing value is its character, followed by zeros. */
const IBM: NumberCodec = {
  isLittleEndian: false,
  value(number) {
    const value = getIbmFloat(number, 0);
    const first = number.getUint8(0);
    return value === 0 && first > 0 && (first === POINT || tagOf(first) > 0) ? NaN : value;
  },
  tag: (number) => tagOf(number.getUint8(0)),
};

/** Nothing marks the end of the rows, so the cards of a second data set would pass for more of them. */
async function refuseFurtherMembers(
  file: InputFile,
  start: number,
  version: XptVersion,
  progress: Progress,
): Promise<void> {
  const member = headerStart(TITLES[version].member);
  for (let at = start; at < file.size; at += SCAN_BYTES) {
    progress(at / file.size);
    const cards = await file.bytes(at, SCAN_BYTES);
    for (let found = cards.indexOf(member); found >= 0; found = cards.indexOf(member, found + 1)) {
      if (found % CARD !== 0) continue;
      throw new InputError(
        'This SAS transport file holds several data sets. In SAS, export each to a file of its own.',
      );
    }
  }
}

/** The fewest rows that leave only the spaces that fill the last card, unless the header counts them. */
async function countRows(reader: ByteReader, rowBytes: number, stated: number): Promise<number> {
  const { file, remaining } = reader;
  if (stated * rowBytes > remaining) {
    throw damaged(`its header counts ${count(stated)} rows, but it holds fewer`);
  }
  const tailBytes = Math.min(CARD - 1, remaining);
  const tail = await file.bytes(file.size - tailBytes, tailBytes);
  let spaces = 0;
  while (tail.at(-1 - spaces) === SPACE) spaces++;
  const fewest = Math.ceil((remaining - spaces) / rowBytes);
  if (file.size % CARD !== 0 || fewest * rowBytes > remaining)
    throw damaged('it ends inside a row');
  if (stated > 0 && stated < fewest) {
    throw damaged(`its header counts ${count(stated)} rows, but it holds more`);
  }
  return stated || fewest;
}

/** Reads a SAS transport file of version 5 or 8. Neither names its encoding. */
export const readXpt: DatasetReader = async (file, plan, original, progress) => {
  const reader = new ByteReader(file, noProgress);
  const { version, descriptors, rowCount: stated } = await readHead(reader);
  const rowBytes = descriptors.reduce((sum, { size }) => sum + size, 0);
  checkDescriptors(descriptors, rowBytes);
  await refuseFurtherMembers(file, reader.position, version, partOf(progress, 0, 0.1));
  const rowCount = await countRows(reader, rowBytes, stated);
  const end = reader.position + rowCount * rowBytes;
  const chunks = file.chunks(partOf(progress, 0.1, 1), reader.position, end);
  const variables = await readVariables(descriptors, { count: rowCount, rowBytes, chunks }, IBM);
  return datasetOf({ rowCount, variables }, SAS_NAMES, plan, original);
};
