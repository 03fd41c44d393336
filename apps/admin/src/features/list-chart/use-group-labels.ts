import type { Row } from '@coppice/agent/contract';
import { encodePath, fieldsParameter } from '../../api/urls';
import type { ColumnAttribute } from '../../catalog/catalog';
import { displayNameOf, hasSecret, identityProjection, keyFilter } from '../../catalog/records';
import { useApiQuery } from '../../hooks/use-api-query';
import { MASK, MAX_CELL_LENGTH } from '../../lib/format';
import { labelOf } from '../board/status';

/** Gives a function that names each of these values of a field. For a foreign key it reads the records' names. */
export function useGroupLabels(
  field: ColumnAttribute,
  values: readonly unknown[],
): (value: unknown) => string {
  const { target, foreignFields = [] } = field.relation ?? {};
  const keys = values.flatMap(value => (value === null ? [] : [[value]]));
  const parameters = target && {
    fields: fieldsParameter([...identityProjection(target), ...foreignFields]),
    filter: keyFilter(foreignFields, keys),
    limit: keys.length,
    maxLength: MAX_CELL_LENGTH,
  };
  const { data } = useApiQuery<Row[]>(encodePath(target?.name ?? ''), parameters, {
    enabled: !!target && keys.length > 0,
  });

  return value => {
    if (!target || value === null) return labelOf(field, value);
    const record = data?.data.find(each => String(each[foreignFields[0]]) === String(value));
    return record
      ? displayNameOf(target, record)
      : `${target.noun} ${hasSecret(target, foreignFields) ? MASK : String(value)}`;
  };
}
