import type { Operand } from '@coppice/agent/contract';
import { type ReactNode, useMemo, useState } from 'react';
import type { Collection, ColumnAttribute } from '../../catalog/catalog';
import { PopoverButton } from '../../components/popover-button';
import { SearchList } from '../../components/search-list';
import { bestMatches } from '../../lib/labels';
import { EMPTY_BRANCH, isQuantified, type Leaf } from './conditions';
import { fieldAlong, type FilterField, filterFields, isToMany } from './filter-fields';
import { OperandInput } from './operand-input';
import { operatorOf, operatorsFor } from './operators';
import { QuantifierSelect } from './quantifier-select';

interface Props {
  collection: Collection;
  /** How many more relations a path may cross. */
  maxHops: number;
  leaf: Leaf;
  onChange(leaf: Leaf): void;
}

/** Operands of the same shape can take over each other's value when the operator changes. */
function shapeOf(operand: Operand): Operand {
  if (operand === 'text') return 'value';
  return operand === 'items' ? 'values' : operand;
}

function FieldSearch({
  collection,
  maxHops,
  onPick,
}: Pick<Props, 'collection' | 'maxHops'> & { onPick(field: FilterField): void }): ReactNode {
  const [search, setSearch] = useState('');
  const fields = useMemo(() => filterFields(collection, maxHops), [collection, maxHops]);
  const options = bestMatches(fields, search).map(field => ({
    label: field.label,
    hint: isToMany(field) ? 'related list' : field.column.isComputed ? 'computed' : undefined,
    value: field,
  }));
  return <SearchList label="Find a field" options={options} onSearch={setSearch} onPick={onPick} />;
}

function Comparison({
  field,
  leaf,
  onChange,
}: Pick<Props, 'leaf' | 'onChange'> & { field: ColumnAttribute }): ReactNode {
  const operator = operatorOf(leaf.operator);
  const offered = operatorsFor(field);
  if (!offered.some(({ name }) => name === operator.name)) offered.unshift(operator);

  function changeOperator(name: string): void {
    const { operand } = operatorOf(name);
    const keepsValue = shapeOf(operand) === shapeOf(operator.operand);
    onChange({ field: leaf.field, operator: name, value: keepsValue ? leaf.value : undefined });
  }

  return (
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
  );
}

/** Edits one condition: its field, and then an operator and a value, or a quantifier. */
export function LeafEditor({ collection, maxHops, leaf, onChange }: Props): ReactNode {
  const field = fieldAlong(collection, leaf.field);
  return (
    <>
      <PopoverButton
        className="picker"
        label="Field"
        trigger={<span>{field?.label ?? (leaf.field || 'Choose a field')}</span>}
      >
        {close => (
          <FieldSearch
            collection={collection}
            maxHops={maxHops}
            onPick={picked => {
              onChange(
                isToMany(picked)
                  ? { field: picked.name, operator: 'Some', value: EMPTY_BRANCH }
                  : { field: picked.name, operator: operatorsFor(picked)[0].name },
              );
              close();
            }}
          />
        )}
      </PopoverButton>
      {isToMany(field)
        ? isQuantified(leaf) && <QuantifierSelect condition={leaf} onChange={onChange} />
        : field && <Comparison field={field} leaf={leaf} onChange={onChange} />}
    </>
  );
}
