import type { FormField } from '@coppice/agent/contract';
import type { ReactNode } from 'react';
import { ListInput } from '../../../components/inputs/list-input';
import { NumberWidget } from './number-widgets';
import { SuggestingInput } from './text-widgets';
import type { WidgetProps } from './widget-props';

export function ListWidget(props: WidgetProps): ReactNode {
  const isNumeric = props.field.type === 'NumberList';
  const Item = isNumeric ? NumberWidget : SuggestingInput;
  return (
    <ListInput
      {...props}
      emptyItem={isNumeric ? null : ''}
      canReorder={props.field.enableReorder !== false}
      renderItem={item => <Item {...props} {...item} />}
    />
  );
}

/** What keeps the value of a list widget from being sent, if anything does. */
export function listProblem(
  { widget, type, allowDuplicates, allowEmptyValues }: FormField,
  value: unknown,
): string | undefined {
  if (!Array.isArray(value) || (widget !== 'TextInputList' && widget !== 'NumberInputList')) return undefined;
  const items = value.map(item => (type === 'NumberList' && item !== null ? Number(item) : item));
  if (!allowEmptyValues && items.some(item => String(item ?? '').trim() === '')) return 'has an empty item';
  return !allowDuplicates && new Set(items).size < items.length ? 'has the same item twice' : undefined;
}
