import { X } from 'lucide-react';
import { Fragment, type ReactNode } from 'react';
import { formatValue } from '../values/format';
import { RelatedName } from '../values/related-name';
import { type Condition, isBranch, printTree, readTree } from './conditions';
import type { FilterField } from './filter-fields';
import { operatorOf } from './operators';

function joined(parts: ReactNode[], separator: string): ReactNode {
  return parts.map((part, index) => (
    <Fragment key={index}>
      {index > 0 && separator}
      {part}
    </Fragment>
  ));
}

function describe(condition: Condition, fields: readonly FilterField[]): ReactNode {
  if (isBranch(condition)) {
    const parts = condition.conditions.map(each =>
      isBranch(each) ? <>({describe(each, fields)})</> : describe(each, fields),
    );
    return joined(parts, ` ${condition.aggregator.toLowerCase()} `);
  }
  const field = fields.find(({ name }) => name === condition.field);
  const { label, operand, unit } = operatorOf(condition.operator);
  const show = (value: unknown): ReactNode =>
    field?.link ? (
      <RelatedName target={field.link.target} fields={field.link.foreignFields} values={[value]} />
    ) : (
      formatValue(unit ? undefined : field?.column, value) || '“”'
    );
  return (
    <>
      <b>{field?.label ?? condition.field}</b> {label}{' '}
      {operand !== 'none' && <b>{joined([condition.value].flat().map(show), ', ')}</b>} {unit}
    </>
  );
}

interface Props {
  fields: readonly FilterField[];
  filter: string;
  onEdit(): void;
  onChange(filter: string): void;
}

/** The filter in words: a chip for each condition that must hold. */
export function FilterChips({ fields, filter, onEdit, onChange }: Props): ReactNode {
  const tree = readTree(filter);
  const chips =
    tree?.aggregator === 'And'
      ? tree.conditions.map((condition, index) => ({
          text: describe(condition, fields),
          rest: printTree({ ...tree, conditions: tree.conditions.toSpliced(index, 1) }),
        }))
      : [{ text: tree ? describe(tree, fields) : filter, rest: '' }];

  return (
    <ul className="chips" aria-label="Filter in use">
      {chips.map(({ text, rest }, index) => (
        <li key={index}>
          <button onClick={onEdit}>{text}</button>
          <button aria-label="Remove this filter" onClick={() => onChange(rest)}>
            <X />
          </button>
        </li>
      ))}
    </ul>
  );
}
