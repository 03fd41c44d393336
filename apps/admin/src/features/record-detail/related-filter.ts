import type { Row } from '@coppice/agent/contract';
import type { Collection, Relation } from '../../catalog/catalog';

/**
 * The list filter for the records of a one-to-many. Filters are exact, and a loose foreign key may spell its parent's
 * key in several ways, so that one is compared through the relation back.
 */
export function relatedFilter(collection: Collection, record: Row, relation: Relation): string {
  const { target, localFields, foreignFields, isLoose, discriminator } = relation;
  const back = target.toOne.find(
    other =>
      other.isLoose &&
      other.type === 'ManyToOne' &&
      other.target === collection &&
      String(other.localFields) === String(foreignFields),
  );
  const conditions = localFields.map((field, index) => ({
    field: isLoose && back ? `${back.name}:${field}` : foreignFields[index],
    operator: 'Equal',
    value: record[field],
  }));
  if (discriminator) {
    const { field, values } = discriminator;
    conditions.unshift(
      values.length > 1
        ? { field, operator: 'In', value: values }
        : { field, operator: 'Equal', value: values[0] },
    );
  }
  return JSON.stringify({ aggregator: 'And', conditions });
}
