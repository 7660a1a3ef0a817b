import { escapeXml, XML_DECLARATION } from '../xml/entities.ts';
import type { Part } from '../zip/write-zip.ts';
import { BUILT_IN_FORMATS } from './built-in-formats.ts';

const SCHEMAS = 'http://schemas.openxmlformats.org';
const RELATIONSHIPS = `${SCHEMAS}/officeDocument/2006/relationships`;
const CONTENT = 'application/vnd.openxmlformats-officedocument.spreadsheetml';
const FIRST_OWN_FORMAT = 164;

export const MAIN_NAMESPACE = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const sheetPath = (index: number): string => `worksheets/sheet${index + 1}.xml`;
export const sheetPart = (index: number): string => `xl/${sheetPath(index)}`;
export const STRINGS_PART = 'xl/sharedStrings.xml';

function relationsXml(targets: readonly (readonly [type: string, target: string])[]): string {
  const relations = targets.map(
    ([type, target], i) =>
      `<Relationship Id="rId${i + 1}" Type="${RELATIONSHIPS}/${type}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${relations.join('')}</Relationships>`;
}

function contentTypesXml(sheetNames: readonly string[]): string {
  const overrides = Object.entries({
    'xl/workbook.xml': 'sheet.main',
    ...Object.fromEntries(sheetNames.map((_, i) => [sheetPart(i), 'worksheet'])),
    'xl/styles.xml': 'styles',
    [STRINGS_PART]: 'sharedStrings',
  }).map(([part, type]) => `<Override PartName="/${part}" ContentType="${CONTENT}.${type}+xml"/>`);
  return [
    `<Types xmlns="${SCHEMAS}/package/2006/content-types">`,
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>',
    '<Default Extension="xml" ContentType="application/xml"/>',
    ...overrides,
    '</Types>',
  ].join('');
}

function stylesXml(codes: readonly string[]): string {
  const builtIn = new Map([...BUILT_IN_FORMATS].map(([id, code]) => [code, id]));
  const own = codes.filter((code) => !builtIn.has(code));
  const idOf = (code: string): number => builtIn.get(code) ?? FIRST_OWN_FORMAT + own.indexOf(code);
  const formats = own.map(
    (code) => `<numFmt numFmtId="${idOf(code)}" formatCode="${escapeXml(code)}"/>`,
  );
  const font = '<sz val="11"/><name val="Calibri"/>';
  const plain = 'fillId="0" borderId="0"';
  return [
    `<styleSheet ${MAIN_NAMESPACE}>`,
    own.length > 0 ? `<numFmts count="${own.length}">${formats.join('')}</numFmts>` : '',
    `<fonts count="2"><font>${font}</font><font><b/>${font}</font></fonts>`,
    '<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>',
    '<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>',
    `<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" ${plain}/></cellStyleXfs>`,
    `<cellXfs count="${codes.length + 1}">`,
    ...codes.map(
      (code) => `<xf numFmtId="${idOf(code)}" fontId="0" ${plain} xfId="0" applyNumberFormat="1"/>`,
    ),
    `<xf numFmtId="0" fontId="1" ${plain} xfId="0" applyFont="1"/></cellXfs>`,
    '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>',
    '</styleSheet>',
  ].join('');
}

/** All of a workbook but its cells and strings. It has a style for each code, then the header's. */
export function packageParts(codes: readonly string[], sheetNames: readonly string[]): Part[] {
  const sheets = sheetNames.map(
    (name, i) => `<sheet name="${escapeXml(name)}" sheetId="${i + 1}" r:id="rId${i + 1}"/>`,
  );
  return Object.entries({
    '[Content_Types].xml': contentTypesXml(sheetNames),
    '_rels/.rels': relationsXml([['officeDocument', 'xl/workbook.xml']]),
    'xl/workbook.xml': `<workbook ${MAIN_NAMESPACE} xmlns:r="${RELATIONSHIPS}"><bookViews><workbookView/></bookViews><sheets>${sheets.join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': relationsXml([
      ...sheetNames.map((_, i) => ['worksheet', sheetPath(i)] as const),
      ['styles', 'styles.xml'],
      ['sharedStrings', 'sharedStrings.xml'],
    ]),
    'xl/styles.xml': stylesXml(codes),
  }).map(([name, xml]) => ({ name, content: XML_DECLARATION + xml }));
}
