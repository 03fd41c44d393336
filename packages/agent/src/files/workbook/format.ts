// What the writer and the reader of workbooks share. The format is ECMA-376, Office Open XML.

/** Excel's limits. Tests lower them. */
export const SHEET_LIMITS = { rows: 2 ** 20, columns: 2 ** 14, cellLength: 32_767 };

/** The significant digits that a spreadsheet shows, and keeps when a cell is edited. */
export const NUMBER_DIGITS = 15;

/** A date in a workbook has no time zone, so an export states its own under this defined name. */
export const TIME_ZONE_NAME = 'Coppice_TimeZone';

export const DAY_MS = 86_400_000;

/** A date is stored as a serial number: the days since this one. */
export const EPOCH_1900 = Date.UTC(1899, 11, 30);
export const EPOCH_1904 = Date.UTC(1904, 0, 1);

/** 1 March 1900. Spreadsheets differ by a day on earlier dates, since Excel counts a 29 February 1900. */
export const FIRST_AGREED_SERIAL = 61;

/** 1 January 10000. */
export const END_SERIAL = 2_958_466;

/** `A` for 0, and `AA` for 26. */
export function columnName(index: number): string {
  return (index >= 26 ? columnName(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26));
}

/** The column of a reference such as `B7`, from 0. It is -1 if there is none. */
export function columnIndex(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) >= 65; at++)
    column = column * 26 + (reference.charCodeAt(at) & 31);
  return column - 1;
}
