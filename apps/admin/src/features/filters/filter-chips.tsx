import { X } from 'lucide-react';
import { Fragment, type ReactNode } from 'react';
import { forRecord } from '../../catalog/attributes';
import { RelatedRecordName } from '../../components/values/related-record-name';
import { formatValue, MASK } from '../../lib/format';
import { type Condition, isBranch, parseFilter, serializeFilter } from './conditions';
import type { FilterField } from './filter-fields';
import { operatorOf } from './operators';

function joinNodes(parts: ReactNode[], separator: string): ReactNode {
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
    return joinNodes(parts, ` ${condition.aggregator.toLowerCase()} `);
  }
  const field = fields.find(({ name }) => name === condition.field);
  const { label, operand, unit } = operatorOf(condition.operator);
  const show = (value: unknown): ReactNode =>
    field?.relation ? (
      <RelatedRecordName
        target={field.relation.target}
        fields={field.relation.foreignFields}
        values={[value]}
      />
    ) : field?.column.looksSecret ? (
      MASK
    ) : (
      formatValue(unit ? undefined : field?.column, value) || '“”'
    );
  return (
    <>
      <b>{field?.label ?? condition.field}</b> {label}{' '}
      {operand !== 'none' && <b>{joinNodes([condition.value].flat().map(show), ', ')}</b>} {unit}
    </>
  );
}

interface Props {
  fields: readonly FilterField[];
  filter: string;
  onEdit(): void;
  onChange(filter: string): void;
}

/** Describes the active filter, with one removable chip for each condition of a top-level And. */
export function FilterChips({ fields: all, filter, onEdit, onChange }: Props): ReactNode {
  const tree = parseFilter(filter);
  // A condition on the type of a polymorphic relation tells which record its key means.
  const fixed = (tree?.aggregator === 'And' ? tree.conditions : []).flatMap(each =>
    !isBranch(each) && each.operator === 'Equal' ? [[each.field, each.value]] : [],
  );
  const fields = all.map(field => forRecord(field, Object.fromEntries(fixed)));
  const chips =
    tree?.aggregator === 'And'
      ? tree.conditions.map((condition, index) => ({
          text: describe(condition, fields),
          filterWithout: serializeFilter({ ...tree, conditions: tree.conditions.toSpliced(index, 1) }),
        }))
      : [{ text: tree ? describe(tree, fields) : filter, filterWithout: '' }];

  return (
    <ul className="chips" aria-label="Filter in use">
      {chips.map(({ text, filterWithout }, index) => (
        <li key={index}>
          <button onClick={onEdit}>{text}</button>
          <button aria-label="Remove this filter" onClick={() => onChange(filterWithout)}>
            <X />
          </button>
        </li>
      ))}
    </ul>
  );
}
