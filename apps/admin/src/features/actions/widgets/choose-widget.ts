import type { FormField, WidgetName } from '@coppice/agent/contract';
import type { ComponentType } from 'react';
import { Dropdown, PlainChoice, RadioGroup } from './choice-widgets';
import { ColorPicker } from './color-picker';
import { FilePicker } from './file-picker';
import { ListWidget } from './list-widget';
import { CurrencyInput, NumberWidget } from './number-widgets';
import { DatePicker, TimePicker } from './range-widgets';
import { JsonEditor, RichText, SuggestingInput, TextArea } from './text-widgets';
import { isList, optionsOf, type WidgetProps } from './widget-props';

type Widget = ComponentType<WidgetProps>;

/** The widgets that take typed input, by the type of their field. */
const WIDGETS: Partial<Record<FormField['type'], Partial<Record<WidgetName, Widget>>>> = {
  Date: { DatePicker },
  Dateonly: { DatePicker },
  Json: { JsonEditor },
  Number: { CurrencyInput, NumberInput: NumberWidget },
  NumberList: { NumberInputList: ListWidget },
  String: {
    AddressAutocomplete: SuggestingInput,
    ColorPicker,
    DatePicker,
    RichText,
    TextArea,
    UserDropdown: SuggestingInput,
  },
  StringList: { TextInputList: ListWidget, UserDropdown: ListWidget },
  Time: { TimePicker },
};

/** Undefined if the plain control for the field's type will do, or if its widget is unknown or for another type. */
export function chooseWidget(field: FormField): Widget | undefined {
  const { type, widget = '', search } = field;
  if (type.startsWith('File')) return FilePicker;
  const hasChoices = !!optionsOf(field) || search === 'dynamic';
  if (hasChoices && widget !== 'AddressAutocomplete') {
    if (widget === 'RadioGroup' && !isList(field)) return RadioGroup;
    return widget === 'Dropdown' || widget === 'UserDropdown' || search === 'dynamic'
      ? Dropdown
      : PlainChoice;
  }
  const byName = WIDGETS[type] ?? {};
  return Object.hasOwn(byName, widget) ? byName[widget as WidgetName] : undefined;
}
