import { ANY_OBJECT, COUNT, FLAG, type JsonSchema, listOf, oneOfThese, TEXT } from './json-schema';

export interface ParameterText {
  readonly description: string;
  readonly schema: JsonSchema;
  /** What it may be in a JSON body, where that is more than in a query string. */
  readonly inBody?: JsonSchema;
}

const text = (description: string, schema = TEXT, inBody?: JsonSchema): ParameterText => ({
  description,
  schema,
  inBody,
});

const textOr = (...others: JsonSchema[]): JsonSchema => ({ anyOf: [TEXT, ...others] });

/** Every parameter that a route may take. */
export const PARAMETERS: Readonly<Record<string, ParameterText>> = {
  fields: text('Paths, with commas between: `id,address:city`.', TEXT, textOr(listOf(TEXT))),
  filter: text(
    'A condition, such as `amount.gte.20`. Repeats are joined by And.',
    listOf(TEXT),
    textOr(ANY_OBJECT, listOf(textOr(ANY_OBJECT))),
  ),
  search: text('Words to find.'),
  searchExtended: text('Searches related records too.', FLAG),
  segment: text('The name of a segment.'),
  sort: text('Paths, with `-` in front for descending.', TEXT, textOr(listOf(ANY_OBJECT))),
  limit: text('The most items to return.', COUNT),
  offset: text('Records to skip.', COUNT),
  cursor: text('The `meta.nextCursor` of the page before.'),
  count: text('Adds `meta.total`.', FLAG),
  timezone: text('An IANA name, such as `Europe/Paris`.'),
  explain: text('Adds the plan and its timings to `meta`.', FLAG),
  aggregate: text('`count`, or `count`, `sum`, `avg`, `min` or `max` of a path: `sum(amount)`.'),
  group: text('Paths, each bare or in `year`, `quarter`, `month`, `week` or `day`.'),
  all: text('Confirms a write to every record.', FLAG),
  maxAffected: text('Refuses the write if it reaches more records.', COUNT),
  dryRun: text('Runs the write, rolls it back, and answers 200 with `meta.changes`.', FLAG),
  ids: text('The records to act on.', listOf({ type: ['string', 'number', 'boolean'] })),
  values: text('The values of the form, by field id.', ANY_OBJECT),
  changedField: text('The id of the field that has just changed.'),
  searchValues: text('What is typed into searchable dropdowns, by field id.', ANY_OBJECT),
  format: text('`csv` streams every matching record as a file.'),
  delimiter: text('What separates the cells: `comma`, `semicolon`, `tab` or `pipe`.'),
  mode: text('Whether a row may update a record.', oneOfThese(['insert', 'upsert'])),
  key: text('The fields by which an upsert finds a record.'),
  ignore: text('Columns of the file to leave out.'),
  encoding: text('The encoding of the file, such as `windows-1250`.'),
  headerRow: text('The row that holds the names of the columns, from 1.', COUNT),
  decimal: text('The decimal mark.', oneOfThese(['point', 'comma'])),
  dateOrder: text('How to read a date such as 03/04/2024.', oneOfThese(['dmy', 'mdy', 'ymd'])),
};
