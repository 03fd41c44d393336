import { WORKBOOK_TYPE } from '../../../contract';
import { escapeText } from '../escapes';
import { NUMBER_DIGITS, TIME_ZONE_NAME } from '../format';

const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `${SCHEMAS}/spreadsheetml/2006/main`;
const RELATIONSHIPS = `${SCHEMAS}/officeDocument/2006/relationships`;
const MAX_SHEET_NAME_LENGTH = 31;

/** The position of each cell style in `styles.xml`. A number with N decimal places has `fixed + N`. */
export const STYLES = {
  general: 0,
  header: 1,
  text: 2,
  date: 3,
  dateTime: 4,
  dateTimeMs: 5,
  time: 6,
  timeMs: 7,
  fixed: 8,
};

/** In the order of `STYLES`, from `date` on. */
const CUSTOM_FORMATS = [
  'yyyy\\-mm\\-dd',
  'yyyy\\-mm\\-dd\\ hh:mm:ss',
  'yyyy\\-mm\\-dd\\ hh:mm:ss.000',
  'hh:mm:ss',
  'hh:mm:ss.000',
  ...Array.from({ length: NUMBER_DIGITS + 1 }, (_, places) => (0).toFixed(places)),
];
const FIRST_CUSTOM_FORMAT_ID = 164;
/** With it, `007` or `=1+1` stays text even after the cell is edited. */
const TEXT_FORMAT_ID = 49;

const listOf = (name: string, items: readonly string[]): string =>
  `<${name} count="${items.length}">${items.join('')}</${name}>`;

function printStyles(): string {
  const font = (weight: string): string => `<font>${weight}<sz val="11"/><name val="Calibri"/></font>`;
  const fill = (pattern: string): string => `<fill><patternFill patternType="${pattern}"/></fill>`;
  const style = (formatId: number, fontId = 0): string =>
    `<xf numFmtId="${formatId}" fontId="${fontId}" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1"/>`;
  const ids = CUSTOM_FORMATS.map((_, index) => FIRST_CUSTOM_FORMAT_ID + index);
  const formats = CUSTOM_FORMATS.map((code, at) => `<numFmt numFmtId="${ids[at]}" formatCode="${code}"/>`);
  return [
    `<styleSheet xmlns="${MAIN}">`,
    listOf('numFmts', formats),
    listOf('fonts', [font(''), font('<b/>')]),
    listOf('fills', [fill('none'), fill('gray125')]),
    listOf('borders', ['<border><left/><right/><top/><bottom/><diagonal/></border>']),
    listOf('cellStyleXfs', ['<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>']),
    listOf('cellXfs', [
      style(0),
      style(TEXT_FORMAT_ID, 1),
      style(TEXT_FORMAT_ID),
      ...ids.map(id => style(id)),
    ]),
    listOf('cellStyles', ['<cellStyle name="Normal" xfId="0" builtinId="0"/>']),
    '</styleSheet>',
  ].join('');
}

/** A name that Excel accepts. The sheets after the first are numbered. */
export function sheetName(title: string, index: number): string {
  const suffix = index === 0 ? '' : ` (${index + 1})`;
  const name = title
    .slice(0, MAX_SHEET_NAME_LENGTH - suffix.length)
    .replace(/[\\/?*[\]:\p{Cc}\p{Surrogate}]|^'|'$/gu, '_');
  // Excel keeps the name History for itself.
  return (/^(?:history|\s*)$/i.test(name) ? `${name}_` : name) + suffix;
}

export const sheetPath = (index: number): string => `xl/worksheets/sheet${index + 1}.xml`;

/** What comes before the rows of a sheet. Its first row is frozen. */
export function printSheetStart(columns: readonly { width: number; style: number }[]): string {
  const pane = '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>';
  const cols = columns.map(
    ({ width, style }, at) =>
      `<col min="${at + 1}" max="${at + 1}" width="${width}" style="${style}" customWidth="1"/>`,
  );
  return (
    `${DECLARATION}<worksheet xmlns="${MAIN}"><sheetViews><sheetView workbookViewId="0">${pane}</sheetView></sheetViews>` +
    `${cols.length > 0 ? `<cols>${cols.join('')}</cols>` : ''}<sheetData>`
  );
}

export const SHEET_END = '</sheetData></worksheet>';

function printRelationships(targets: readonly (readonly [type: string, path: string])[]): string {
  const items = targets.map(
    ([type, path], at) =>
      `<Relationship Id="rId${at + 1}" Type="${RELATIONSHIPS}/${type}" Target="${path}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${items.join('')}</Relationships>`;
}

function printContentTypes(sheetPaths: readonly string[]): string {
  const override = (path: string, type: string): string =>
    `<Override PartName="/${path}" ContentType="${WORKBOOK_TYPE.replace(/sheet$/, type)}+xml"/>`;
  return [
    `<Types xmlns="${SCHEMAS}/package/2006/content-types">`,
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>',
    '<Default Extension="xml" ContentType="application/xml"/>',
    override('xl/workbook.xml', 'sheet.main'),
    override('xl/styles.xml', 'styles'),
    ...sheetPaths.map(path => override(path, 'worksheet')),
    '</Types>',
  ].join('');
}

/** Every part of a workbook but its sheets, by path. */
export function printParts(
  title: string,
  sheetCount: number,
  timezone: string,
): [path: string, xml: string][] {
  const paths = Array.from({ length: sheetCount }, (_, index) => sheetPath(index));
  const sheets = paths.map(
    (_, at) => `<sheet name="${escapeText(sheetName(title, at))}" sheetId="${at + 1}" r:id="rId${at + 1}"/>`,
  );
  return Object.entries({
    'xl/styles.xml': printStyles(),
    'xl/workbook.xml':
      `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONSHIPS}"><bookViews><workbookView/></bookViews><sheets>${sheets.join('')}</sheets>` +
      `<definedNames><definedName name="${TIME_ZONE_NAME}">"${escapeText(timezone)}"</definedName></definedNames></workbook>`,
    'xl/_rels/workbook.xml.rels': printRelationships([
      ...paths.map(path => ['worksheet', path.slice('xl/'.length)] as const),
      ['styles', 'styles.xml'],
    ]),
    '_rels/.rels': printRelationships([['officeDocument', 'xl/workbook.xml']]),
    '[Content_Types].xml': printContentTypes(paths),
  }).map(([path, xml]) => [path, DECLARATION + xml]);
}
