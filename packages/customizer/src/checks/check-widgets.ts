import { didYouMean, isRecord, quote, type Row } from '@coppice/core';
import type { ActionDefinition } from '../api/definitions';
import type { WidgetName, WidgetSettings } from '../api/form';
import { fieldsIn } from './check-action';

type Setting = keyof WidgetSettings;

interface Widget {
  readonly types: readonly string[];
  readonly takes?: readonly Setting[];
  readonly needs?: Setting;
}

/** Those that are near enough to a widget's to pass for a misspelling. */
const FIELD_SETTINGS = ['id', 'if', 'label', 'type', 'value', 'widget'];

const RANGE = ['min', 'max', 'step'] as const;
const LIST = ['allowDuplicates', 'enableReorder'] as const;
const SCALARS = ['String', 'Number', 'Date', 'Dateonly', 'Enum'];
const LISTS = ['StringList', 'NumberList', 'EnumList'];

const WIDGETS: Readonly<Record<WidgetName, Widget>> = {
  AddressAutocomplete: { types: ['String'], takes: ['options', 'search'] },
  Checkbox: { types: ['Boolean'] },
  CheckboxGroup: { types: LISTS, needs: 'options' },
  ColorPicker: { types: ['String'], takes: ['quickPalette', 'enableOpacity'] },
  CurrencyInput: { types: ['Number'], takes: [...RANGE, 'base'], needs: 'currency' },
  DatePicker: { types: ['Date', 'Dateonly', 'String'], takes: RANGE },
  Dropdown: { types: [...SCALARS, ...LISTS], takes: ['search'], needs: 'options' },
  FilePicker: { types: ['File', 'FileList'], takes: ['extensions', 'maxSizeMb', 'maxCount'] },
  JsonEditor: { types: ['Json'] },
  NumberInput: { types: ['Number'], takes: RANGE },
  NumberInputList: { types: ['NumberList'], takes: [...RANGE, ...LIST] },
  RadioGroup: { types: SCALARS, needs: 'options' },
  RichText: { types: ['String'], takes: ['rows'] },
  TextArea: { types: ['String'], takes: ['rows'] },
  TextInput: { types: ['String'] },
  TextInputList: { types: ['StringList'], takes: [...LIST, 'allowEmptyValues'] },
  TimePicker: { types: ['Time', 'Timeonly'], takes: RANGE },
  UserDropdown: { types: ['String', 'StringList'], takes: ['options', 'search'] },
};

type Rule = readonly [expected: string, test: (value: unknown) => boolean];

const isTextLike =
  (pattern: RegExp) =>
  (value: unknown): boolean =>
    typeof value === 'string' && pattern.test(value);
const isListOf =
  (test: Rule[1]) =>
  (value: unknown): boolean =>
    Array.isArray(value) && value.every(test);

const FLAG: Rule = ['true or false', value => typeof value === 'boolean'];
const POSITIVE: Rule = ['a number above 0', value => typeof value === 'number' && value > 0];
const BOUND: Rule = [
  'a number, a date or a time',
  value => Number.isFinite(value) || value instanceof Date || isTextLike(/^-?\d/)(value),
];

const RULES: Readonly<Record<Setting, Rule>> = {
  placeholder: ['text', value => typeof value === 'string'],
  options: [
    'a list of values, or of { value, label }',
    isListOf(option => option instanceof Date || !isRecord(option) || 'value' in option),
  ],
  search: ['static, dynamic or disabled', isTextLike(/^(static|dynamic|disabled)$/)],
  min: BOUND,
  max: BOUND,
  step: POSITIVE,
  currency: ['a code such as EUR', isTextLike(/^[a-z]{3}$/i)],
  base: ['Unit or Cent', isTextLike(/^(Unit|Cents?)$/)],
  rows: POSITIVE,
  quickPalette: [
    'a list of colours such as #0f766e',
    isListOf(isTextLike(/^#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i)),
  ],
  enableOpacity: FLAG,
  extensions: ['a list such as ["pdf"]', isListOf(isTextLike(/./))],
  maxSizeMb: POSITIVE,
  maxCount: POSITIVE,
  allowDuplicates: FLAG,
  allowEmptyValues: FLAG,
  enableReorder: FLAG,
};

function problemsOf(field: Row): string[] {
  const { widget: name, type, min, max } = field;
  if (typeof name !== 'string') return [];
  if (!Object.hasOwn(WIDGETS, name))
    return [`the admin UI has no widget ${quote(name)}.${didYouMean(name, Object.keys(WIDGETS))}`];
  const { types, takes = [], needs } = WIDGETS[name as WidgetName];
  if (!types.includes(type as string))
    return [`${name} is for the types ${types.join(', ')}, not ${String(type)}.`];

  const known: readonly string[] = ['placeholder', ...takes, ...(needs ? [needs] : [])];
  const problems = Object.entries(field).flatMap(([key, value]) => {
    if (value === undefined || value === null || FIELD_SETTINGS.includes(key)) return [];
    if (!known.includes(key)) {
      const hint = didYouMean(key, known);
      return Object.hasOwn(RULES, key) || hint ? `${name} has no setting ${quote(key)}.${hint}` : [];
    }
    const [expected, test] = RULES[key as Setting];
    return typeof value === 'function' || test(value) ? [] : `${key} must be ${expected}.`;
  });
  if (needs && !(field[needs] ?? field.enumValues)) problems.push(`${name} needs ${needs}.`);
  if (typeof min === 'number' && typeof max === 'number' && min > max) problems.push('min is above max.');
  return problems;
}

/**
 * What is wrong with the static parts of a form's widgets, as a sentence for each. None of it is an error: the admin UI
 * falls back on the plain control, and a client of the application's own may have other widgets.
 */
export function widgetProblems({ form }: ActionDefinition): string[] {
  const fields = Array.isArray(form) ? fieldsIn(form as Row[]) : [];
  return fields.flatMap(field =>
    problemsOf(field).map(problem => `${quote(String(field.id ?? field.label))}: ${problem}`),
  );
}
