import { memo, type ReactNode } from 'react';
import { Link } from 'react-router';
import type { Row } from '../api/types';
import type { Attribute } from '../schema/catalog';
import { hasId, idOf, nameOf } from '../schema/records';
import { recordPage } from '../shell/pages';
import { Value } from './value';

interface Props {
  attribute: Attribute;
  record: Row;
  isBrief?: boolean;
  decimals?: number;
}

/** A foreign key shows as the name of its record, or as itself where that record is out of sight. */
function PlainAttributeValue({ attribute: { name, column, link }, record, ...options }: Props): ReactNode {
  const related = link && (record[link.name] as Row | null | undefined);
  if (!link || !related || !hasId(link.target, related)) {
    return <Value type={column} value={column ? record[name] : related && null} {...options} />;
  }
  return <Link to={recordPage(link.target, idOf(link.target, related))}>{nameOf(link.target, related)}</Link>;
}

/** A table may hold ten thousand, and is drawn again for each row that is selected. */
export const AttributeValue = memo(PlainAttributeValue);

export function AttributeLabel({ attribute: { label, column } }: { attribute: Attribute }): ReactNode {
  return (
    <>
      {label}
      {column?.isComputed && (
        <span className="computed" role="img" aria-label="(computed)" title="Computed">
          ƒ
        </span>
      )}
    </>
  );
}
