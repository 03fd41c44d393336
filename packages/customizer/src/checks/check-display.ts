// The shape of what `setDisplay` is given. Its names are checked once the schema is resolved.
import { isRecord, kindOf, quote, type Row } from '@coppice/core';
import { type AgentDisplay, BADGE_COLORS, type CollectionDisplay, type Format } from '../api/display';
import { assertName, assertOneOf, assertOptions, setupError } from './setup-errors';

/** Throws unless `value` is right for the setting at `path`. */
type Check = (value: unknown, path: string) => void;

const ORIGIN = /^https?:\/\/[a-z\d.-]+(:\d+)?$/;

const must =
  (what: string, test: (value: unknown) => boolean): Check =>
  (value, path) => {
    const given = typeof value === 'string' ? quote(value) : kindOf(value);
    if (!test(value)) throw setupError(`${path} must be ${what}, not ${given}.`);
  };

const matching = (what: string, pattern: RegExp): Check =>
  must(what, value => typeof value === 'string' && pattern.test(value));

const text = matching('a text that is not empty', /\S/);
const flag = must('true or false', value => typeof value === 'boolean');
const name: Check = (value, path) => assertName(path, value);
const anObject = must('an object', isRecord);

const listOf =
  (item: Check): Check =>
  (value, path) => {
    must('a list', Array.isArray)(value, path);
    for (const [index, each] of (value as unknown[]).entries()) item(each, `${path}[${index}]`);
  };

const names: Check = (value, path) => {
  listOf(name)(value, path);
  const twice = (value as string[]).find((each, index, all) => all.indexOf(each) !== index);
  if (twice !== undefined) throw setupError(`${path} names ${quote(twice)} twice.`);
};

const someNames: Check = (value, path) => {
  names(value, path);
  if ((value as string[]).length === 0) throw setupError(`${path} must name at least one field.`);
};

const recordOf =
  (item: Check): Check =>
  (value, path) => {
    anObject(value, path);
    for (const [key, each] of Object.entries(value as Row))
      if (each !== undefined) item(each, `${path}.${key}`);
  };

const objectOf =
  (members: Record<string, Check>, required: readonly string[] = []): Check =>
  (value, path) => {
    anObject(value, path || 'The settings');
    assertOptions(value, Object.keys(members));
    for (const [key, check] of Object.entries(members)) {
      const member = (value as Row)[key];
      if (member !== undefined || required.includes(key)) check(member, path ? `${path}.${key}` : key);
    }
  };

const FORMAT_OPTIONS: Record<Format['type'], Record<string, Check>> = {
  money: {
    currency: matching('a code of three capitals, such as EUR', /^[A-Z]{3}$/),
    currencyField: name,
    cents: flag,
  },
  percent: { of: must('1 or 100', value => value === 1 || value === 100) },
  badge: { colors: recordOf(color => assertOneOf('badge color', color, BADGE_COLORS)) },
  plain: {},
  email: {},
  phone: {},
  url: {},
  image: {},
  markdown: {},
  json: {},
  relativeTime: {},
};

const format: Check = (value, path) => {
  must("an object such as { type: 'email' }", isRecord)(value, path);
  const { type, currency, currencyField } = value as Row;
  assertOneOf('format', type, Object.keys(FORMAT_OPTIONS) as Format['type'][]);
  objectOf({ type: text, ...FORMAT_OPTIONS[type] })(value, path);
  if (type === 'money' && (currency === undefined) === (currencyField === undefined))
    throw setupError(`${path} must have either currency or currencyField.`);
};

const collectionDisplay = objectOf({
  label: text,
  singular: text,
  group: text,
  order: must('a number', Number.isFinite),
  hidden: flag,
  recordName: someNames,
  columns: someNames,
  sort: listOf(objectOf({ field: name, ascending: flag }, ['field', 'ascending'])),
  sections: listOf(objectOf({ title: text, fields: names }, ['title', 'fields'])),
  related: names,
  board: name,
  // An empty help hides the column's comment.
  fields: recordOf(objectOf({ label: text, help: matching('a text', /^/), format })),
} satisfies Record<keyof CollectionDisplay, Check>);

const agentDisplay = objectOf({
  title: text,
  logo: must(
    'a data: URI of an image, a path that starts with /, or an https: URL',
    value =>
      typeof value === 'string' &&
      (/^(data:image\/|\/[^/\\])/.test(value) || (URL.canParse(value) && ORIGIN.test(new URL(value).origin))),
  ),
  accentColor: matching('a color such as #0f766e', /^#([\da-f]{3}){1,2}$/i),
  // They go into a header, so nothing but a host and a port may pass.
  imageOrigins: listOf(matching('an origin with no path, such as https://cdn.example.com', ORIGIN)),
} satisfies Record<keyof AgentDisplay, Check>);

export const checkCollectionDisplay = (display: unknown): void => collectionDisplay(display, '');

export const checkAgentDisplay = (display: unknown): void => agentDisplay(display, '');
