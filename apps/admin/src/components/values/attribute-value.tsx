import type { Row } from '@coppice/agent/contract';
import { memo, type ReactNode } from 'react';
import { forRecord } from '../../catalog/attributes';
import type { Attribute } from '../../catalog/catalog';
import { hasId } from '../../catalog/records';
import { Masked } from './masked';
import { DanglingKey, PolymorphicLink, RecordLink } from './record-link';
import { Value } from './value';

interface Props {
  attribute: Attribute;
  record: Row;
  /** All the records on show, if there are others. */
  rows?: readonly Row[];
  isCompact?: boolean;
  decimals?: number;
}

/** A foreign key is shown as a link to its record. */
function PlainAttributeValue({ attribute, record, rows = [record], ...options }: Props): ReactNode {
  const { name, column, relation, polymorphic } = forRecord(attribute, record);
  const value = record[name];
  if (relation && polymorphic && value != null) {
    const alike = rows.filter(row => forRecord(attribute, row).relation === relation);
    return (
      <PolymorphicLink relation={relation} value={value} batch={alike.flatMap(row => row[name] ?? [])} />
    );
  }
  const related = relation && (record[relation.name] as Row | null | undefined);
  if (related && hasId(relation.target, related))
    return <RecordLink target={relation.target} record={related} />;
  if (!column) return <Value value={related && null} />;
  return (
    <Masked attribute={attribute} value={value}>
      {related === null && relation ? (
        <DanglingKey relation={relation} value={value} />
      ) : (
        <Value type={column} value={value} {...options} />
      )}
    </Masked>
  );
}

/** Memoized: a table may have ten thousand cells, and renders again each time a row is selected. */
export const AttributeValue = memo(PlainAttributeValue);

export function AttributeLabel({ attribute: { label, column } }: { attribute: Attribute }): ReactNode {
  return (
    <>
      {label}
      {column?.isComputed && (
        <span className="computed-icon" role="img" aria-label="(computed)" title="Computed">
          ƒ
        </span>
      )}
    </>
  );
}
