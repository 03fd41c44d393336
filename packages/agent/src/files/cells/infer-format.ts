import type { ColumnField } from '@coppice/core';
import { DATE_ORDERS, type DateOrder, DECIMAL_MARKS, type DecimalMark } from '../dialect';
import { parseDate } from './parse-date';
import { parseNumber } from './parse-number';
import type { Cell } from './print-cell';

/** What is known about how a file formats its numbers and dates. */
export interface FormatHints {
  readonly decimal?: DecimalMark;
  readonly dateOrder?: DateOrder;
  readonly timezone: string;
  /** Nothing in the file suggests decimal commas, so 1.234 is a fraction and not 1234. */
  readonly assumesDecimalPoint: boolean;
}

/** A type that has several formats, one of which the request parameter `name` can select. */
interface AmbiguousType<Choice extends string> {
  readonly name: 'decimal' | 'dateOrder';
  readonly choices: readonly Choice[];
  /** Text that means the same in every format. */
  readonly plain: RegExp;
  readonly read: (text: string, choice: Choice) => string | undefined;
}

const NUMBERS: AmbiguousType<DecimalMark> = {
  name: 'decimal',
  choices: DECIMAL_MARKS,
  plain: /^-?\d+$/,
  read: parseNumber,
};
const DATES: AmbiguousType<DateOrder> = {
  name: 'dateOrder',
  choices: DATE_ORDERS,
  plain: /^\d{4}-\d\d-\d\d(?:T[\d:.]+Z)?$/,
  read: parseDate,
};

/** No formatted number or date is longer, so longer text skips the patterns. */
const MAX_FORMATTED_LENGTH = 80;

export interface FormatParser {
  readonly name: AmbiguousType<string>['name'];
  /** Each distinct value that the text may mean, in its plain form, mapped to a format that gives it. */
  readonly interpretations: (text: string) => Map<string, string>;
}

/** Those of the formats `left` that can read a cell. It is `left` itself if all can, or if no format at all can. */
function narrow<C extends string>(
  { choices, plain, read }: AmbiguousType<C>,
  left: readonly C[],
  cell: Cell,
): readonly C[] {
  if (!cell || cell.length > MAX_FORMATTED_LENGTH || plain.test(cell)) return left;
  const fits = (choice: C): boolean => read(cell.trim(), choice) !== undefined;
  return !left.every(fits) && choices.some(fits) ? left.filter(fits) : left;
}

/** The formats that can read every cell, ignoring cells that no format can read. */
function possibleFormats<C extends string>(type: AmbiguousType<C>, cells: Iterable<Cell>): readonly C[] {
  let left = type.choices;
  for (const cell of cells) left = narrow(type, left, cell);
  return left;
}

/** The few cells of a column that each rule out a format. They leave the same formats as the whole column. */
export interface FormatSample {
  readonly cells: readonly Cell[];
  readonly add: (cell: Cell) => void;
}

function createSample<C extends string>(type: AmbiguousType<C>): FormatSample {
  const cells: Cell[] = [];
  let left = type.choices;
  return {
    cells,
    add(cell) {
      const before = left;
      if ((left = narrow(type, left, cell)) !== before) cells.push(cell);
    },
  };
}

/** Undefined if the column has no format to infer. */
export function createFormatSample(
  { columnType }: ColumnField,
  { decimal, dateOrder }: Pick<FormatHints, 'decimal' | 'dateOrder'>,
): FormatSample | undefined {
  if (columnType === 'Number') return decimal ? undefined : createSample(NUMBERS);
  return (columnType === 'Date' || columnType === 'Dateonly') && !dateOrder ? createSample(DATES) : undefined;
}

/** The decimal marks that fit all of these numbers. */
export function possibleDecimals(cells: Iterable<Cell>): readonly DecimalMark[] {
  return possibleFormats(NUMBERS, cells);
}

function createParser<C extends string>(
  type: AmbiguousType<C>,
  given: C | undefined,
  cells: Iterable<Cell>,
  isPlain = (text: string): boolean => type.plain.test(text),
): FormatParser {
  const fit = given ? [given] : possibleFormats(type, cells);
  // If no single format fits the whole column, each cell must be unambiguous by itself.
  const choices = fit.length > 0 ? fit : type.choices;
  return {
    name: type.name,
    interpretations(text) {
      const interpretations = new Map<string, string>();
      if (text.length > MAX_FORMATTED_LENGTH || isPlain(text)) return interpretations.set(text, choices[0]);
      for (const choice of choices) {
        const interpretation = type.read(text, choice);
        if (interpretation !== undefined && !interpretations.has(interpretation))
          interpretations.set(interpretation, choice);
      }
      return interpretations;
    },
  };
}

/**
 * A parser for a column of numbers or dates. It infers the format from all the cells: 13/04/2024 shows that
 * 03/04/2024 is in April.
 */
export function createFormatParser(
  field: ColumnField,
  cells: Iterable<Cell>,
  hints: FormatHints,
): FormatParser | undefined {
  const { columnType, bounds } = field;
  if (columnType === 'Date' || columnType === 'Dateonly') return createParser(DATES, hints.dateOrder, cells);
  if (columnType !== 'Number') return undefined;
  const takesPoint = hints.assumesDecimalPoint && !bounds?.integer;
  return createParser(
    NUMBERS,
    hints.decimal,
    cells,
    takesPoint ? text => /^-?\d+(?:\.\d+)?$/.test(text) : undefined,
  );
}
