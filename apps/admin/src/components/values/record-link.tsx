import type { ColumnJson, Row } from '@coppice/agent/contract';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { encodePath, fieldsParameter } from '../../api/urls';
import type { Collection, Relation } from '../../catalog/catalog';
import { recordUrl } from '../../catalog/page-urls';
import { displayNameOf, hasSecret, identityProjection, idOf, keyFilter } from '../../catalog/records';
import { useApiQuery } from '../../hooks/use-api-query';
import { MASK, MAX_CELL_LENGTH } from '../../lib/format';
import { Value } from './value';

export function RecordLink({ target, record }: { target: Collection; record: Row }): ReactNode {
  return <Link to={recordUrl(target, idOf(target, record))}>{displayNameOf(target, record)}</Link>;
}

interface KeyProps {
  relation: Relation;
  value: unknown;
}

/** A foreign key whose record is deleted, missing or out of the caller's sight. Some schemas store 0 for none. */
export function DanglingKey({ relation: { target, foreignFields }, value }: KeyProps): ReactNode {
  if (value == null || value === '') return <Value value={value} />;
  const key = String(value);
  if (key === '0') return <span className="placeholder-text">none</span>;
  const text = hasSecret(target, foreignFields) ? MASK : key;
  const mayBeDeleted = target.softDelete && String(foreignFields) === String(target.primaryKey);
  return (
    <>
      {mayBeDeleted ? <Link to={recordUrl(target, key)}>{`${target.noun} ${text}`}</Link> : text}{' '}
      <span className="placeholder-text">{mayBeDeleted ? 'deleted or missing' : 'not found'}</span>
    </>
  );
}

/**
 * Links to the record of a polymorphic key. `batch` holds the keys of that type on the page, so that their cells
 * share one request.
 */
export function PolymorphicLink({ relation, value, batch }: KeyProps & { batch: unknown[] }): ReactNode {
  const { target, foreignFields } = relation;
  // A text column may hold what the target's key cannot, which would fail the whole request.
  const isNumeric = (target.fields[foreignFields[0]] as ColumnJson).columnType === 'Number';
  const keys = [...new Set(batch.map(String))].filter(key => !isNumeric || /^-?\d+$/.test(key));
  const parameters = {
    fields: fieldsParameter([...identityProjection(target), ...foreignFields]),
    filter:
      keys.length > 0 &&
      keyFilter(
        foreignFields,
        keys.map(key => [key]),
      ),
    limit: keys.length,
    maxLength: MAX_CELL_LENGTH,
  };
  const { data, isLoading, error } = useApiQuery<Row[]>(encodePath(target.name), parameters, {
    enabled: keys.length > 0,
  });
  if (isLoading || error) return String(value);
  const record = data?.data.find(each => String(each[foreignFields[0]]) === String(value));
  return record ? (
    <RecordLink target={target} record={record} />
  ) : (
    <DanglingKey relation={relation} value={value} />
  );
}
