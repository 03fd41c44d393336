import type { ErrorBody } from '@coppice/agent/contract';
import type { Catalog } from '../../catalog/catalog';
import type { WriteSubject } from './pending-write';

/**
 * Why a partial preview failed, or undefined if skipping the handlers is the likely cause. That is so when a
 * field is at fault that the user did not type, or one that a new record cannot do without.
 */
export function describeRefusal(
  { collections }: Catalog,
  { code, message, errors }: ErrorBody,
  subject?: WriteSubject,
): string | undefined {
  if (code !== 'invalid_record' || !errors) return message;
  const collection = subject && collections.get(subject.collection);
  const attributes = collection ? [...collection.attributes, ...collection.writeOnly] : [];
  const problems = attributes.flatMap(({ name, label, column }) => {
    const isTyped = Object.hasOwn(subject?.values ?? {}, name) || subject?.secrets?.includes(name);
    const isRequired = subject?.action === 'create' && !column?.allowNull && !column?.hasDefault;
    return isTyped && !isRequired && Object.hasOwn(errors, name) ? `${label} ${errors[name]}.` : [];
  });
  return problems.join(' ') || undefined;
}
