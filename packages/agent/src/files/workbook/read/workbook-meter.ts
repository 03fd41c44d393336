/** Is told of what a workbook unpacks to, and throws when that is too much. */
export interface WorkbookMeter {
  addSharedString(): void;
  /** The text of a cell. */
  addText(text: string): void;
  addRow(cellCount: number): void;
}
