import type { Row } from '@coppice/agent/contract';
import type { ReactNode } from 'react';
import { encodePath, fieldsParameter } from '../../api/urls';
import type { Collection } from '../../catalog/catalog';
import { displayNameOf, hasSecret, identityProjection, idOf, keyFilter } from '../../catalog/records';
import { useApiQuery } from '../../hooks/use-api-query';
import { MASK } from '../../lib/format';

interface Props {
  target: Collection;
  fields: readonly string[];
  values: unknown[];
  /** The record, if it has been read already. */
  known?: Row;
}

/**
 * Fetches the name of the record whose `fields` equal `values`. Shows the values while loading, or if none
 * does.
 */
export function RelatedRecordName({ target, fields, values, known }: Props): ReactNode {
  const projection = { fields: fieldsParameter(identityProjection(target)) };
  const parameters = { ...projection, filter: keyFilter(fields, [values]), limit: 1 };
  // Some schemas store 0 for none.
  const isZero = String(values) === '0';
  const enabled = !known && (isZero || target.nameFields.length > 0);
  const found = useApiQuery<Row[]>(encodePath(target.name), parameters, { enabled }).data?.data;
  // A filter is exact, but an id names its record in any spelling that the database takes as equal.
  const id = idOf(target, Object.fromEntries(fields.map((field, index) => [field, values[index]])));
  const isLooseId =
    String(fields) === String(target.primaryKey) &&
    [...target.toOne, ...target.toMany].some(({ isLoose, type }) => isLoose && type !== 'ManyToOne');
  const respelled = useApiQuery<Row>(encodePath(target.name, id), projection, {
    enabled: isLooseId && found?.length === 0,
  }).data?.data;
  const record = known ?? found?.[0] ?? respelled;
  const key = hasSecret(target, fields) ? MASK : values.join(', ');
  if (!record && isZero) return <span className="placeholder-text">none</span>;
  if (!record) return `${target.noun} ${key}`;
  return (
    <>
      {displayNameOf(target, record)} <small className="record-key">{key}</small>
    </>
  );
}
