import type { FormField } from '@coppice/agent/contract';
import type { InputProps } from '../../../components/inputs/input-props';
import type { Option } from '../../../components/search-list';

/** A setting may come from a function that nothing has checked, so each is read for the type that it must have. */
export interface WidgetProps extends Omit<InputProps, 'type'> {
  field: FormField;
  /** Reloads the form, so that its `options` function gets this text, which may also be the field's new value. */
  onSearch(text: string, isValue?: boolean): void;
}

export const positive = (setting: unknown): number | undefined =>
  typeof setting === 'number' && setting > 0 ? setting : undefined;

export const textsOf = (setting: unknown): string[] =>
  Array.isArray(setting) ? setting.filter(item => typeof item === 'string') : [];

export const isList = ({ type }: FormField): boolean => type.endsWith('List');

/** Undefined if the field has no choices to pick from. */
export function optionsOf({ options, enumValues }: FormField): Option<unknown>[] | undefined {
  const choices: unknown = options ?? enumValues;
  if (!Array.isArray(choices)) return undefined;
  return choices.map((choice: unknown) => {
    const { label, value } = (typeof choice === 'object' && choice ? choice : { value: choice }) as Partial<
      Option<unknown>
    >;
    return { label: String(label ?? value), value };
  });
}
