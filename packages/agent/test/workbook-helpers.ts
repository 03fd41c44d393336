import { buffer } from 'node:stream/consumers';
import { fromBufferPromise } from 'yauzl';
import { ZipFile } from 'yazl';

const RELATIONSHIPS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

export function zip(parts, options = {}) {
  const archive = new ZipFile();
  for (const [path, content] of Object.entries(parts))
    archive.addBuffer(Buffer.from(content as string), path, options);
  archive.end();
  return buffer(archive.outputStream);
}

export async function unzip(bytes) {
  const archive = await fromBufferPromise(bytes);
  const parts = {};
  for await (const entry of archive.eachEntry())
    parts[entry.fileName] = (await buffer(await archive.openReadStreamPromise(entry))).toString();
  return parts;
}

export const text = value => `<c t="inlineStr"><is><t>${value}</t></is></c>`;
export const number = (value, style = 0) => `<c s="${style}"><v>${value}</v></c>`;

/** A cell is text, a number, null or its XML. */
export const row = (...cells) =>
  `<row>${cells.map(cell => (cell === null ? '<c/>' : typeof cell === 'number' ? number(cell) : cell.startsWith('<c') ? cell : text(cell))).join('')}</row>`;

/**
 * The parts of a workbook, with the sheets first. `sheets` has the XML of each one's rows, and a name that starts with
 * a dot is hidden. Style N has the Nth of `formats`, from 1: a pattern, or the id of a built-in one.
 */
export function workbookParts(sheets, { formats = [], strings = [], settings = '' } = {}) {
  const names = Object.keys(sheets);
  const relationships = (...targets) =>
    `<Relationships>${targets.map(([type, target], at) => `<Relationship Id="r${at}" Type="${RELATIONSHIPS}/${type}" Target="${target}"/>`).join('')}</Relationships>`;
  const patterns = formats.map((format, at) =>
    typeof format === 'string' ? `<numFmt numFmtId="${200 + at}" formatCode='${format}'/>` : '',
  );
  const styles = formats.map(
    (format, at) => `<xf numFmtId="${typeof format === 'string' ? 200 + at : format}"/>`,
  );
  const list = names.map(
    (name, at) => `<sheet name="${name}" r:id="r${at}"${name[0] === '.' ? ' state="hidden"' : ''}/>`,
  );
  return {
    ...Object.fromEntries(
      names.map((name, at) => [
        `xl/s${at}.xml`,
        `<worksheet><sheetData>${sheets[name]}</sheetData></worksheet>`,
      ]),
    ),
    'xl/strings.xml': `<sst>${strings.map(item => `<si>${item}</si>`).join('')}</sst>`,
    'xl/styles.xml': `<styleSheet><numFmts>${patterns.join('')}</numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs><xf/>${styles.join('')}</cellXfs></styleSheet>`,
    'xl/book.xml': `<workbook xmlns:r="${RELATIONSHIPS}">${settings}<sheets>${list.join('')}</sheets></workbook>`,
    'xl/_rels/book.xml.rels': relationships(
      ...names.map((_, at) => ['worksheet', `s${at}.xml`]),
      ['sharedStrings', '/xl/strings.xml'],
      ['styles', 'styles.xml'],
    ),
    '_rels/.rels': relationships(['officeDocument', 'xl/book.xml']),
  };
}

export const workbook = (sheets, options?) => zip(workbookParts(sheets, options));
