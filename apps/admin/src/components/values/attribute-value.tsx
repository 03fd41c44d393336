import type { Row } from '@coppice/agent/contract';
import { lazy, memo, type ReactNode, Suspense } from 'react';
import { forRecord, isBinaryImage } from '../../catalog/attributes';
import type { Attribute } from '../../catalog/catalog';
import { hasId } from '../../catalog/records';
import { Masked } from './masked';
import { DanglingKey, PolymorphicLink, RecordLink } from './record-link';
import { isCut, Value } from './value';

const FetchedImage = lazy(() => import('./fetched-image'));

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
  const { name, column, relation, polymorphic, format, owner } = forRecord(attribute, record);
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
  const isPartial =
    isBinaryImage(attribute) || (format?.type === 'image' && column.columnType === 'String' && isCut(value));
  return (
    <Masked attribute={attribute} value={value}>
      {related === null && relation ? (
        <DanglingKey relation={relation} value={value} />
      ) : isPartial && owner && hasId(owner, record) ? (
        <Suspense>
          <FetchedImage collection={owner} attribute={attribute} record={record} />
        </Suspense>
      ) : (
        <Value type={column} value={value} record={record} {...options} />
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
