import type { Operand } from '@coppice/agent/contract';
import { type ReactNode, useState } from 'react';
import { PopoverButton } from '../../components/popover-button';
import { SearchList } from '../../components/search-list';
import { bestMatches } from '../../lib/labels';
import type { Leaf } from './conditions';
import type { FilterField } from './filter-fields';
import { OperandInput } from './operand-input';
import { operatorOf, operatorsFor } from './operators';

interface Props {
  fields: readonly FilterField[];
  leaf: Leaf;
  onChange(leaf: Leaf): void;
}

/** Operands of the same shape can take over each other's value when the operator changes. */
function shapeOf(operand: Operand): Operand {
  if (operand === 'text') return 'value';
  return operand === 'items' ? 'values' : operand;
}

function FieldSearch({
  fields,
  onPick,
}: Pick<Props, 'fields'> & { onPick(field: FilterField): void }): ReactNode {
  const [search, setSearch] = useState('');
  const options = bestMatches(fields, search).map(field => ({
    label: field.label,
    hint: field.column.isComputed ? 'computed' : undefined,
    value: field,
  }));
  return <SearchList label="Find a field" options={options} onSearch={setSearch} onPick={onPick} />;
}

/** Edits one condition: its field, operator and value. */
export function LeafEditor({ fields, leaf, onChange }: Props): ReactNode {
  const field = fields.find(({ name }) => name === leaf.field);
  const operator = operatorOf(leaf.operator);
  const offered = field ? operatorsFor(field) : [];
  if (!offered.some(({ name }) => name === operator.name)) offered.unshift(operator);

  function changeOperator(name: string): void {
    const { operand } = operatorOf(name);
    const keepsValue = shapeOf(operand) === shapeOf(operator.operand);
    onChange({ field: leaf.field, operator: name, value: keepsValue ? leaf.value : undefined });
  }

  return (
    <>
      <PopoverButton
        className="picker"
        label="Field"
        trigger={<span>{field?.label ?? (leaf.field || 'Choose a field')}</span>}
      >
        {close => (
          <FieldSearch
            fields={fields}
            onPick={picked => {
              onChange({ field: picked.name, operator: operatorsFor(picked)[0].name });
              close();
            }}
          />
        )}
      </PopoverButton>
      {field && (
        <>
          <select
            aria-label="Operator"
            value={operator.name}
            onChange={({ target }) => changeOperator(target.value)}
          >
            {offered.map(({ name, label, unit }) => (
              <option key={name} value={name}>
                {unit ? `${label} … ${unit}` : label}
              </option>
            ))}
          </select>
          <div className="operand" key={`${field.name} ${operator.operand}`}>
            <OperandInput
              field={field}
              operator={operator}
              value={leaf.value}
              onChange={value => onChange({ ...leaf, value })}
            />
          </div>
        </>
      )}
    </>
  );
}
