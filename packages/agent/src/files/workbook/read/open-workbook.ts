import { posix } from 'node:path';
import type { Spool } from '@coppice/core';
import { isKnownTimeZone } from '../../../http/is-known-time-zone';
import { fileError, SAVE_AS_SUPPORTED } from '../../file-error';
import { unescapeText } from '../escapes';
import { TIME_ZONE_NAME } from '../format';
import { type NumberFormat, readNumberFormats } from './number-formats';
import { type Archive, damagedError } from './open-archive';
import { isTrue, readXml } from './parse-xml';
import { readSharedStrings } from './shared-strings';
import type { WorkbookMeter } from './workbook-meter';

export interface Worksheet {
  readonly name: string;
  readonly isHidden: boolean;
  readonly path: string;
}

/** What `workbook.xml` says. */
interface Outline {
  readonly sheets: Worksheet[];
  is1904: boolean;
  /** Set by programs that cannot calculate formulas, some of which save 0 as each result. */
  needsCalculation: boolean;
  /** Only an export states it. */
  timezone?: string;
}

export interface Workbook extends Readonly<Outline> {
  readonly archive: Archive;
  readonly meter: WorkbookMeter;
  readonly sharedString: (index: number) => string;
  readonly formatOf: (style: number) => NumberFormat;
}

interface Relationship {
  /** The last word of its type, which is the same in the strict and the transitional format. */
  readonly type: string;
  readonly path: string;
}

/** For each part from which something is kept in memory. */
const MAX_INDEX_BYTES = 32 * 1024 * 1024;

/** The parts to which one refers, by id. */
async function readRelationships(archive: Archive, owner: string): Promise<Map<string, Relationship>> {
  const { dir, base } = posix.parse(owner);
  const part = posix.join(dir, '_rels', `${base}.rels`);
  const found = new Map<string, Relationship>();
  if (!archive.has(part)) return found;
  await readXml(archive.read(part, MAX_INDEX_BYTES), {
    open(name, { Id = '', Type = '', Target = '' }) {
      const path = posix.resolve('/', dir, Target.replaceAll('\\', '/')).slice(1);
      if (name === 'Relationship') found.set(Id, { type: posix.basename(Type), path });
    },
  });
  return found;
}

const pathOf = (parts: Map<string, Relationship>, wanted: string): string | undefined =>
  [...parts.values()].find(({ type }) => type === wanted)?.path;

function otherKindError(archive: Archive): Error {
  let kind = 'a zip archive, but not an .xlsx workbook';
  if (archive.has('mimetype') && archive.has('content.xml')) kind = 'an OpenDocument file, such as .ods';
  else if (archive.has('xl/workbook.bin')) kind = 'a binary workbook (.xlsb)';
  return fileError(`The file is ${kind}. ${SAVE_AS_SUPPORTED}`);
}

async function readOutline(
  archive: Archive,
  main: string,
  parts: Map<string, Relationship>,
): Promise<Outline> {
  const outline: Outline = { sheets: [], is1904: false, needsCalculation: false };
  let definedName: string | undefined;
  await readXml(archive.read(main, MAX_INDEX_BYTES), {
    open(name, attributes, path) {
      if (path.length === 0 && name !== 'workbook') throw otherKindError(archive);
      if (name === 'workbookPr') outline.is1904 ||= isTrue(attributes.date1904);
      if (name === 'calcPr') outline.needsCalculation = isTrue(attributes.fullCalcOnLoad);
      if (name === 'definedName') definedName = attributes.name;
      if (name !== 'sheet' || path.at(-1) !== 'sheets') return;
      const part = parts.get(Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1] ?? '');
      const isHidden = (attributes.state ?? 'visible') !== 'visible';
      if (!part) throw damagedError('one of its sheets is missing');
      if (part.type === 'worksheet')
        outline.sheets.push({ name: unescapeText(attributes.name ?? ''), isHidden, path: part.path });
    },
    close(name, text) {
      if (name !== 'definedName' || definedName !== TIME_ZONE_NAME) return;
      outline.timezone = text.replaceAll('"', '');
      if (!isKnownTimeZone(outline.timezone))
        throw fileError(
          `The name ${TIME_ZONE_NAME} in the workbook must be a time zone, such as "Europe/Paris".`,
        );
    },
  });
  return outline;
}

/** Reads all that the cells of a sheet depend on. Its shared strings are kept in `strings`. */
export async function openWorkbook(
  archive: Archive,
  strings: Spool,
  meter: WorkbookMeter,
): Promise<Workbook> {
  const main = pathOf(await readRelationships(archive, ''), 'officeDocument');
  if (!main || main.endsWith('.bin')) throw otherKindError(archive);
  const parts = await readRelationships(archive, main);
  const partOf = (type: string, maxBytes?: number): AsyncIterable<Buffer> | undefined => {
    const path = pathOf(parts, type);
    // Some programs list shared strings although they write none.
    return path && (type !== 'sharedStrings' || archive.has(path)) ? archive.read(path, maxBytes) : undefined;
  };
  return {
    ...(await readOutline(archive, main, parts)),
    archive,
    meter,
    formatOf: await readNumberFormats(partOf('styles', MAX_INDEX_BYTES)),
    sharedString: await readSharedStrings(partOf('sharedStrings'), strings, meter),
  };
}
