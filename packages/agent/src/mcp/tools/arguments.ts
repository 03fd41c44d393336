import { CoppiceError, didYouMean, isRecord, quote, type Row } from '@coppice/core';
import { hasInexactNumber, INEXACT_NUMBER_PROBLEM, markUnsafeNumbers } from '../../http/json';
import { parameterError } from '../../http/request-parameters';
import { ANY_OBJECT, COUNT, FLAG, type JsonSchema, listOf, objectOf, TEXT } from '../../openapi/json-schema';

/** One argument of a tool: what clients are told of it, and how it is read. */
export interface Argument<T> {
  readonly schema: JsonSchema;
  readonly isRequired?: true;
  /** Completes "NAME must be". */
  readonly expected: string;
  /** Undefined for a value of the wrong kind. */
  read(value: unknown): T | undefined;
}

export type Arguments = Readonly<Record<string, Argument<unknown>>>;

export type ValuesOf<A extends Arguments> = {
  readonly [Name in keyof A]:
    NonNullable<ReturnType<A[Name]['read']>> | (A[Name] extends { isRequired: true } ? never : undefined);
};

/** Makes the arguments of one kind, each with its own description. */
const kind =
  <T>(schema: JsonSchema, expected: string, read: Argument<T>['read']) =>
  (description: string): Argument<T> => ({ schema: { ...schema, description }, expected, read });

const isText = (value: unknown): value is string => typeof value === 'string';
const isId = (value: unknown): value is string | number => isText(value) || typeof value === 'number';

/** One item is taken as a list of one. */
function itemsOf<T>(value: unknown, isItem: (item: unknown) => item is T): T[] | undefined {
  const items: unknown[] = [value].flat();
  return items.every(isItem) ? items : undefined;
}

const nonEmpty = <T>(items: T[] | undefined): T[] | undefined => (items?.length ? items : undefined);

const ID = { anyOf: [TEXT, { type: 'number' }] };

export const text = kind(TEXT, 'text', value => (isText(value) ? value : undefined));
export const flag = kind(FLAG, 'true or false', value => (typeof value === 'boolean' ? value : undefined));
export const count = kind(COUNT, 'a whole number, 0 or more', value =>
  Number.isSafeInteger(value) && (value as number) >= 0 ? (value as number) : undefined,
);
export const object = kind(ANY_OBJECT, 'an object of values by field', value =>
  isRecord(value) ? value : undefined,
);
export const objects = kind(listOf(ANY_OBJECT), 'a list of one object or more', value =>
  nonEmpty(itemsOf(value, isRecord)),
);
export const id = kind(ID, 'text or a number', value => (isId(value) ? String(value) : undefined));
export const ids = kind(listOf(ID), 'a list of one id or more, each text or a number', value =>
  nonEmpty(itemsOf(value, isId)?.map(String)),
);
/** Read into the routes' form, which has commas between the paths. */
export const paths = kind(listOf(TEXT), 'a list of texts', value => itemsOf(value, isText)?.join());
export const filters = kind(
  { anyOf: [TEXT, ANY_OBJECT] },
  'text such as status.eq.paid, or a condition object',
  value => itemsOf(value, (item): item is string | Row => isText(item) || isRecord(item)),
);

export const required = <T>(argument: Argument<T>): Argument<T> & { isRequired: true } => ({
  ...argument,
  isRequired: true,
});

export const COLLECTION = required(text('Its name, as describe gives it.'));

export function schemaOf(declared: Arguments): JsonSchema {
  const entries = Object.entries(declared);
  return objectOf(
    Object.fromEntries(entries.map(([name, { schema }]) => [name, schema])),
    entries.filter(([, { isRequired }]) => isRequired).map(([name]) => name),
  );
}

function readArgument(name: string, argument: Argument<unknown>, given: unknown): unknown {
  if (given === undefined || given === null) {
    if (!argument.isRequired) return undefined;
    throw new CoppiceError('invalid_parameter', `${name} is missing. It must be ${argument.expected}.`);
  }
  // A client that parses its model's JSON has already rounded an integer beyond 2^53, to the id of another record
  // perhaps. One whose digits have come through is left to the route, which takes it only for a JSON field.
  if (hasInexactNumber(markUnsafeNumbers(given), 'Json'))
    throw new CoppiceError('invalid_parameter', `${name} ${INEXACT_NUMBER_PROBLEM}.`);
  const value = argument.read(given);
  if (value !== undefined) return value;
  if (hasInexactNumber(given))
    throw new CoppiceError('invalid_parameter', `${name} ${INEXACT_NUMBER_PROBLEM}.`);
  if (Array.isArray(given))
    throw new CoppiceError('invalid_parameter', `${name} must be ${argument.expected}.`);
  throw parameterError(name, argument.expected, given);
}

/** Refuses an unknown argument, since a misspelt `preview` or `filter` would change what a write does. */
export function readArguments<A extends Arguments>(tool: string, declared: A, given: Row): ValuesOf<A> {
  const names = Object.keys(declared);
  const unknown = Object.keys(given).find(name => !names.includes(name));
  if (unknown !== undefined) {
    throw new CoppiceError(
      'unknown_parameter',
      `${tool} has no argument ${quote(unknown)}. It takes ${names.join(', ')}.${didYouMean(unknown, names)}`,
    );
  }
  return Object.fromEntries(
    names.map(name => [name, readArgument(name, declared[name], given[name])]),
  ) as ValuesOf<A>;
}
