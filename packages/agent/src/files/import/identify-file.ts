import type { Spool } from '@coppice/core';
import { fileError, SAVE_AS_SUPPORTED } from '../file-error';

/** By their first bytes, in hexadecimal. */
const OTHER_KINDS = { '255044462d': 'a PDF document', '1f8b': 'a gzip archive' };
const ZIP = '504b0304';
/** Microsoft's compound file, which holds an `.xls` workbook, or an `.xlsx` that has a password. */
const COMPOUND_FILE = 'd0cf11e0';
const ENCRYPTED_STREAM = Buffer.from('EncryptedPackage', 'utf16le');

function isEncrypted(file: Spool): boolean {
  let before: Buffer = Buffer.alloc(0);
  for (const chunk of file.chunks()) {
    const bytes = Buffer.concat([before, chunk]);
    if (bytes.includes(ENCRYPTED_STREAM)) return true;
    before = bytes.subarray(-ENCRYPTED_STREAM.length);
  }
  return false;
}

/** Goes by the content, since clients name types wrongly. A workbook is a zip archive. Refuses other known kinds. */
export function identifyFile(file: Spool): 'zip' | 'text' {
  const start = file.read(0, 8).toString('hex');
  if (start.startsWith(ZIP)) return 'zip';
  if (start.startsWith(COMPOUND_FILE)) {
    throw fileError(
      isEncrypted(file)
        ? 'The workbook is encrypted. Save it without a password.'
        : `The file is an Excel 97–2003 workbook (.xls), or another old Office document. ${SAVE_AS_SUPPORTED}`,
    );
  }
  const other = Object.entries(OTHER_KINDS).find(([prefix]) => start.startsWith(prefix));
  if (other) throw fileError(`The file is ${other[1]}, not CSV or a workbook. ${SAVE_AS_SUPPORTED}`);
  return 'text';
}
