import {
  boundsProblem,
  type Choice,
  type ColumnField,
  type ColumnType,
  CoppiceError,
  foldCase,
  InvalidValueError,
  type Limits,
  normalizeValue,
  roundingProblem,
} from '@coppice/core';
import type { ParameterHint } from '../../contract';
import { decodeBinary } from '../../http/binary';
import {
  hasInexactNumber,
  INEXACT_NUMBER_PROBLEM,
  isDeeperThan,
  parseJson,
  withExactNumbers,
} from '../../http/json';
import { CELL_TYPES, type CellType } from './cell-type';
import { SHORTENED_DIGITS, unescapeFormula } from './formulas';
import { createFormatParser, type FormatHints, type FormatParser } from './infer-format';
import { inZone, parseTime } from './parse-date';
import type { Cell } from './print-cell';

/**
 * Why a cell could not be parsed. It is reported only if the cell is to be written. `problem` completes a
 * sentence about the cell.
 */
export class UnreadableCell {
  constructor(
    readonly problem: string,
    readonly option?: ParameterHint,
  ) {}
}

const TRUE = /^(?:true|t|yes|y|1|on|vrai|wahr|verdadero|verdadeiro|vero|waar|oui|ja|s[iíì]|sim)$/i;
const FALSE = /^(?:false|f|no|n|0|off|faux|falsch|falso|onwaar|non|nein|nee|não)$/i;
const NULL_TEXT = /^(?:|null|\\N|n\/?a)$/i;
const FULL_WIDTH = /[！-～]/g;
/** `="007"`, which some exporters write so that a spreadsheet keeps the leading zeros. */
const TEXT_FORMULA = /^="([^"]*)"$/;
const LOST_DIGITS_PROBLEM =
  'has lost digits in a spreadsheet. Format the column as text there, and enter them again';

const PROBLEMS_BY_TYPE: Partial<Record<CellType, string>> = {
  [CELL_TYPES.error]: 'that is an error in the workbook. Correct its formula, or clear the cell',
  [CELL_TYPES.uncalculated]:
    'the workbook holds no result for that formula. Open it in a spreadsheet, recalculate it and save it',
};

/** A header or an enum value in a form that ignores letter case, spaces, hyphens and underscores. */
export const normalizeName = (text: string): string =>
  foldCase(text.normalize('NFKC')).replace(/[\s\p{Cf}_-]/gu, '');

function readJson(text: string, columnType: ColumnType, { bodyDepth }: Limits): unknown {
  let value: unknown;
  try {
    value = parseJson(text, 'The cell');
  } catch (error) {
    throw error instanceof CoppiceError
      ? new InvalidValueError('must be JSON, with text in double quotes')
      : error;
  }
  if (isDeeperThan(bodyDepth, value))
    throw new InvalidValueError(`is nested more than ${bodyDepth} levels deep (limits.bodyDepth)`);
  const exact = withExactNumbers(value, text);
  if (hasInexactNumber(exact, columnType)) throw new InvalidValueError(INEXACT_NUMBER_PROBLEM);
  return exact;
}

function readEnum(text: string, choices: readonly string[] = []): string | null {
  if (choices.includes(text)) return text;
  const alike = choices.filter(choice => normalizeName(choice) === normalizeName(text));
  return alike.length === 1 ? alike[0] : text.trim() === '' ? null : text;
}

/** A cell may hold an enum's value or its label. */
function readChoice(text: string, choices: readonly Choice[]): Choice | undefined {
  const labelled = choices.filter(({ label }) => normalizeName(label) === normalizeName(text));
  return (
    choices.find(({ value }) => String(value) === text.trim()) ??
    (labelled.length === 1 ? labelled[0] : undefined)
  );
}

function readFormatted(text: string, { name, interpretations }: FormatParser): string | UnreadableCell {
  const found = interpretations(text);
  if (found.size <= 1) return found.keys().next().value ?? text;
  const ways = [...found].map(([interpretation, choice]) => `${interpretation} (${name}=${choice})`);
  return new UnreadableCell(`may mean ${ways.join(' or ')}`, { name, choices: [...found.values()] });
}

/**
 * Returns a function that parses a cell of one column into its canonical value, or an `UnreadableCell`.
 * `cells` is the column's `FormatSample`, from which its format is inferred.
 */
export function createCellReader(
  field: ColumnField,
  cells: Iterable<Cell>,
  hints: FormatHints,
  limits: Limits,
): (cell: Cell, type?: CellType) => unknown {
  const { columnType, bounds } = field;
  const parser = createFormatParser(field, cells, hints);
  const needsEveryDigit = columnType === 'String' || bounds?.integer || bounds?.scale !== undefined;

  function interpret(typed: string): unknown {
    const choice = field.choices && readChoice(typed, field.choices);
    if (choice) return choice.value;
    if (columnType === 'String') return typed;
    if (columnType === 'Enum') return readEnum(typed, field.enumValues);
    const text = typed.trim();
    if (columnType === 'Binary') return decodeBinary(columnType, text);
    if (NULL_TEXT.test(text)) return null;
    if (parser) {
      const plain = readFormatted(
        text.replace(FULL_WIDTH, letter => letter.normalize('NFKC')),
        parser,
      );
      return columnType === 'Date' && typeof plain === 'string' ? inZone(plain, hints.timezone) : plain;
    }
    if (columnType === 'Boolean') return TRUE.test(text) || (FALSE.test(text) ? false : text);
    if (columnType === 'Time') return parseTime(text);
    if (columnType === 'Uuid') return text.replace(/^\{(.*)\}$/, '$1');
    return decodeBinary(columnType, readJson(text, columnType, limits));
  }

  /** A workbook says what its cells hold, so no format is inferred for a number, and text has no escapes. */
  function interpretTyped(cell: string, type: CellType): unknown {
    if (columnType === 'Number' && type === CELL_TYPES.code) return cell.replace(/\D/g, '');
    if (columnType === 'Number' && (type === CELL_TYPES.number || type === CELL_TYPES.rounded)) return cell;
    return interpret(columnType === 'Json' && type === CELL_TYPES.boolean ? cell.toLowerCase() : cell);
  }

  function hasLostDigits(cell: string, type?: CellType): boolean {
    if (type === CELL_TYPES.rounded) return true;
    return parser ? SHORTENED_DIGITS.test(cell.trim()) : !type && SHORTENED_DIGITS.test(cell);
  }

  return (cell, type) => {
    if (cell === null) return null;
    if (type && PROBLEMS_BY_TYPE[type]) return new UnreadableCell(PROBLEMS_BY_TYPE[type]);
    if (needsEveryDigit && hasLostDigits(cell, type)) return new UnreadableCell(LOST_DIGITS_PROBLEM);
    try {
      const given = type
        ? interpretTyped(cell, type)
        : interpret(TEXT_FORMULA.exec(cell)?.[1] ?? unescapeFormula(cell));
      if (given instanceof UnreadableCell) return given;
      const value = normalizeValue(field, given);
      // Other bounds are checked on write, since a write handler may make the value fit. Integers are checked
      // here, because a key is looked up before any handler runs.
      const problem =
        roundingProblem(field, columnType === 'Dateonly' ? given : value) ??
        (bounds?.integer && boundsProblem(field, value));
      return problem ? new UnreadableCell(problem) : value;
    } catch (error) {
      if (error instanceof InvalidValueError) return new UnreadableCell(error.message);
      throw error;
    }
  };
}
