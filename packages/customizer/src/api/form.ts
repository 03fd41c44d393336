import type { Row } from '@coppice/core';

export type FormFieldType =
  | 'Boolean'
  | 'Collection'
  | 'Date'
  | 'Dateonly'
  | 'Time'
  | 'Enum'
  | 'EnumList'
  | 'File'
  | 'FileList'
  | 'Json'
  | 'Number'
  | 'NumberList'
  | 'String'
  | 'StringList';

export type WidgetName =
  | 'AddressAutocomplete'
  | 'Checkbox'
  | 'CheckboxGroup'
  | 'ColorPicker'
  | 'CurrencyInput'
  | 'DatePicker'
  | 'Dropdown'
  | 'FilePicker'
  | 'JsonEditor'
  | 'NumberInput'
  | 'NumberInputList'
  | 'RadioGroup'
  | 'RichText'
  | 'TextArea'
  | 'TextInput'
  | 'TextInputList'
  | 'TimePicker'
  | 'UserDropdown';

type OptionValue = string | number | boolean | Date | null;

/** A choice of a dropdown, or of a group of radio buttons or tick boxes. */
export type WidgetOption = OptionValue | { readonly value: unknown; readonly label?: string | null };

/** The settings of the widgets. Each widget takes some of them. */
export interface WidgetSettings {
  readonly placeholder: string;
  readonly options: readonly WidgetOption[];
  /** `static` searches the options in the browser. With `dynamic`, the `options` function gets the text. */
  readonly search: 'static' | 'dynamic' | 'disabled' | (string & {});
  /** For a number, a date or a time. */
  readonly min: number | string | Date;
  readonly max: number | string | Date;
  readonly step: number;
  /** A code of ISO 4217, such as `EUR`. */
  readonly currency: string;
  /** With `Cent`, the value is in the currency's smallest unit, while the user types whole units. */
  readonly base: 'Unit' | 'Cent' | (string & {});
  readonly rows: number;
  /** Colours such as `#0f766e`, to pick with one click. */
  readonly quickPalette: readonly string[];
  readonly enableOpacity: boolean;
  /** Such as `pdf`. */
  readonly extensions: readonly string[];
  readonly maxSizeMb: number;
  readonly maxCount: number;
  readonly allowDuplicates: boolean;
  readonly allowEmptyValues: boolean;
  readonly enableReorder: boolean;
}

/** The value of a File field. In JSON it is a data URI: `data:text/plain;name=a.txt;base64,aGk=`. */
export interface FormFile {
  readonly name: string;
  readonly mimeType: string;
  readonly buffer: Buffer;
  readonly charset?: string;
}

/** A form field, evaluated for the current values. It is plain JSON, and includes its widget's settings. */
export interface FormField {
  /** The key of its value. */
  readonly id: string;
  readonly label: string;
  readonly type: FormFieldType;
  readonly description?: string;
  readonly isRequired: boolean;
  readonly isReadOnly: boolean;
  readonly value: unknown;
  readonly enumValues?: readonly string[];
  /** For a Collection field, whose value is the key of a record there, as a list. */
  readonly collectionName?: string;
  /** Other fields depend on this one, so a client should reload the form when it changes. */
  readonly watchChanges: boolean;
  readonly widget?: string;
  readonly [setting: string]: unknown;
}

export type FormLayout = { readonly type: 'Layout' } & (
  | { readonly component: 'Separator' }
  | { readonly component: 'HtmlBlock'; readonly content: string }
  | { readonly component: 'Row'; readonly fields: readonly FormField[] }
  | {
      readonly component: 'Page';
      readonly elements: readonly FormElement[];
      readonly nextButtonLabel?: string;
      readonly previousButtonLabel?: string;
    }
);

export type FormElement = FormField | FormLayout;

export interface FormRequest {
  readonly values?: Row;
  /** The id of the field that the user has just changed. */
  readonly changedField?: string;
  /** What the user has typed into searchable dropdowns, by field id. */
  readonly searchValues?: Readonly<Record<string, string>>;
}
