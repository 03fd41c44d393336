import type { ColumnField } from '@coppice/core';
import { DATE_ORDERS, type DateOrder, type Decimal, DECIMALS } from '../dialect';
import type { Cell } from './print-cell';
import { readSpelledDate } from './read-date';
import { readSpelledNumber } from './read-number';

/** What is known of how a file spells its values. */
export interface Habits {
  readonly decimal?: Decimal;
  readonly dateOrder?: DateOrder;
  readonly timezone: string;
  /** Nothing in the file hints at decimal commas, so 1.234 is what it seems. */
  readonly looksPlain: boolean;
}

/** A type that is written in several ways, between which a parameter chooses. */
interface Convention<Choice extends string> {
  readonly name: 'decimal' | 'dateOrder';
  readonly choices: readonly Choice[];
  /** Text that reads the same in every way. */
  readonly plain: RegExp;
  readonly read: (text: string, choice: Choice) => string | undefined;
}

const NUMBERS: Convention<Decimal> = {
  name: 'decimal',
  choices: DECIMALS,
  plain: /^-?\d+$/,
  read: readSpelledNumber,
};
const DATES: Convention<DateOrder> = {
  name: 'dateOrder',
  choices: DATE_ORDERS,
  plain: /^\d{4}-\d\d-\d\d(?:T[\d:.]+Z)?$/,
  read: readSpelledDate,
};

/** No number or date that a person spells is longer, and the patterns need not be tried on what is. */
const LONGEST_SPELLING = 80;

export interface Speller {
  readonly name: Convention<string>['name'];
  /** Each different value that the text may stand for, in its plain form, with a choice that gives it. */
  readonly readings: (text: string) => Map<string, string>;
}

/** The choices under which every cell can be read, those aside that none can read. */
function fitting<C extends string>(
  { choices, plain, read }: Convention<C>,
  cells: Iterable<Cell>,
): readonly C[] {
  let left = choices;
  for (const cell of cells) {
    if (!cell || cell.length > LONGEST_SPELLING || plain.test(cell)) continue;
    const fits = (choice: C): boolean => read(cell.trim(), choice) !== undefined;
    if (!left.every(fits) && choices.some(fits)) left = left.filter(fits);
  }
  return left;
}

/** The decimal marks that fit all of these numbers. */
export function fittingDecimals(cells: Iterable<Cell>): readonly Decimal[] {
  return fitting(NUMBERS, cells);
}

function speller<C extends string>(
  convention: Convention<C>,
  given: C | undefined,
  cells: Iterable<Cell>,
  isPlain = (text: string): boolean => convention.plain.test(text),
): Speller {
  const fit = given ? [given] : fitting(convention, cells);
  // In a column of mixed spellings each cell has to speak for itself.
  const choices = fit.length > 0 ? fit : convention.choices;
  return {
    name: convention.name,
    readings(text) {
      const readings = new Map<string, string>();
      if (text.length > LONGEST_SPELLING || isPlain(text)) return readings.set(text, choices[0]);
      for (const choice of choices) {
        const reading = convention.read(text, choice);
        if (reading !== undefined && !readings.has(reading)) readings.set(reading, choice);
      }
      return readings;
    },
  };
}

/** For a column of numbers or dates, whose cells settle each other: 13/04/2024 tells what 03/04/2024 is. */
export function createSpeller(
  field: ColumnField,
  cells: Iterable<Cell>,
  habits: Habits,
): Speller | undefined {
  const { columnType, bounds } = field;
  if (columnType === 'Date' || columnType === 'Dateonly') return speller(DATES, habits.dateOrder, cells);
  if (columnType !== 'Number') return undefined;
  const takesPoint = habits.looksPlain && !bounds?.integer;
  return speller(
    NUMBERS,
    habits.decimal,
    cells,
    takesPoint ? text => /^-?\d+(?:\.\d+)?$/.test(text) : undefined,
  );
}
