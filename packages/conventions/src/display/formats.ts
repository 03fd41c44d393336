import type { FieldDisplay, Format } from '@coppice/customizer';
import type { Sampler } from '../database/create-sampler';
import { type Column, isInteger, type Table } from '../database/table';

type Fields = Record<string, FieldDisplay> | undefined;

/** For a text: the end of its column's name, and what nearly all of its values must look like. */
const TEXT_FORMATS: readonly (readonly [Format, name: RegExp, value: RegExp])[] = [
  [{ type: 'email' }, /\b(e ?)?mail( address)?$/, /^[^\s@]+@[^\s@]+$/],
  [{ type: 'phone' }, /\b(phone|telephone|tel|mobile|fax)( number| no)?$/, /^\+?[\d\s()./x-]{5,}$/],
  [{ type: 'url' }, /\b(url|website|homepage|link)$/, /^https?:\/\//i],
];

const STATUS = /\b(status|state|stage)$/;
const AMOUNT = /\b(price|amount|total|subtotal|cost|balance|fee|salary|revenue|budget|freight)$/;
const CENTS = /\b(cents|pence|minor units?)$/;
const CURRENCY = /\bcurrency( code)?$/;
const CURRENCY_CODE = /^[a-z]{3}$/i;

const MIN_SHARE = 0.9;
const MAX_STATUSES = 12;
const ROWS_FROM_EACH_END = 25;

const nameOf = ({ words }: Column): string => words.join(' ');

const isText = ({ field }: Column): boolean => field.columnType === 'String' || field.columnType === 'Enum';

const textFormatOf = (column: Column): (typeof TEXT_FORMATS)[number] | undefined =>
  column.field.columnType === 'String'
    ? TEXT_FORMATS.find(([, name]) => name.test(nameOf(column)))
    : undefined;

/** Beside a postal code, `state` is a place. */
const isStatus = (column: Column, { columns }: Table): boolean =>
  isText(column) &&
  STATUS.test(nameOf(column)) &&
  !(column.words.at(-1) === 'state' && columns.some(other => /\b(city|zip|postal)\b/.test(nameOf(other))));

/** `price_currency` is the currency of `price_cents`, and `currency` that of any amount. */
function currencyOf({ words }: Column, currencies: readonly Column[]): Column | undefined {
  const prefixOf = (currency: Column): string => nameOf(currency).replace(CURRENCY, '');
  return (
    currencies.find(each => prefixOf(each) !== '' && `${words.join(' ')} `.startsWith(prefixOf(each))) ??
    currencies.find(each => prefixOf(each) === '')
  );
}

/** Formats for the columns whose names and sampled values agree on one. */
export async function findFormats(
  table: Table,
  sampler: Sampler,
): Promise<{ sure: Fields; doubtful: Fields }> {
  const { display, settings } = table.config;
  const columns = table.columns.filter(({ name }) => !settings.get(name)?.isSecret);
  const open = columns.filter(({ name }) => !display?.fields?.[name]?.format);
  const texts = open.filter(column => textFormatOf(column) ?? isStatus(column, table));
  const amounts = open.filter(
    column =>
      column.field.columnType === 'Number' && (CENTS.test(nameOf(column)) || AMOUNT.test(nameOf(column))),
  );
  const named =
    amounts.length > 0 ? columns.filter(column => isText(column) && CURRENCY.test(nameOf(column))) : [];
  const rows = await sampler.rows(
    table,
    [...texts, ...named].map(({ name }) => name),
    ROWS_FROM_EACH_END,
  );
  const valuesOf = ({ name }: Column): string[] => rows.flatMap(row => (row[name] ? String(row[name]) : []));
  function mostMatch(column: Column, pattern: RegExp): boolean {
    const values = valuesOf(column);
    return values.filter(value => pattern.test(value)).length >= MIN_SHARE * values.length;
  }

  const sure: [string, FieldDisplay][] = [];
  const doubtful: [string, FieldDisplay][] = [];
  for (const column of texts) {
    const [format, , value] = textFormatOf(column) ?? [{ type: 'badge' }, STATUS, /^[\w -]{1,30}$/];
    const isVaried = format.type === 'badge' && new Set(valuesOf(column)).size > MAX_STATUSES;
    if (!isVaried && mostMatch(column, value)) sure.push([column.name, { format }]);
  }
  const currencies = named.filter(column => mostMatch(column, CURRENCY_CODE));
  for (const column of amounts) {
    const currencyField = currencyOf(column, currencies)?.name;
    const isNamedCents = CENTS.test(nameOf(column));
    // A whole number with no currency beside it is as likely to be a count.
    if (isInteger(column.field) && !isNamedCents && !currencyField) continue;
    const cents = isNamedCents || isInteger(column.field) || undefined;
    const format: Format = {
      type: 'money',
      ...(currencyField ? { currencyField } : { currency: 'USD' }),
      cents,
    };
    (currencyField && (isNamedCents || !cents) ? sure : doubtful).push([column.name, { format }]);
  }

  const toFields = (entries: [string, FieldDisplay][]): Fields =>
    entries.length > 0 ? Object.fromEntries(entries) : undefined;
  return { sure: toFields(sure), doubtful: toFields(doubtful) };
}
