/** What a workbook says that a cell holds. Each is one letter, so that a row's types make a short string. */
export const CELL_TYPES = {
  text: 't',
  /** Plain digits, with a decimal point. */
  number: 'n',
  /** A whole number as a format such as `00000` or `000-0000` shows it. */
  code: 'c',
  /** A number so long that a spreadsheet has dropped its last digits. */
  rounded: 'r',
  /** A date, a time or both, in ISO 8601. */
  date: 'd',
  boolean: 'b',
  /** Such as `#DIV/0!`. */
  error: 'e',
  /** A formula whose result was not saved. */
  uncalculated: 'u',
} as const;

export type CellType = (typeof CELL_TYPES)[keyof typeof CELL_TYPES];

/** Undefined in a CSV file, whose cells have no types. */
export function cellTypeAt({ types }: { readonly types?: string }, index: number): CellType | undefined {
  return types === undefined ? undefined : ((types[index] ?? CELL_TYPES.text) as CellType);
}
