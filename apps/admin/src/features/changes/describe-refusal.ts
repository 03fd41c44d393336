import type { ErrorBody } from '@coppice/agent/contract';
import { messageOf } from '../../api/api-error';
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
  if (code !== 'invalid_record' || !errors) return messageOf({ code, message });

  const problemsOf = (
    { collection: name, action, values = {}, secrets }: WriteSubject,
    prefix = '',
  ): string[] => {
    const collection = collections.get(name);
    const attributes = collection ? [...collection.attributes, ...collection.writeOnly] : [];
    return attributes.flatMap(({ name, label, column }) => {
      const isTyped = Object.hasOwn(values, name) || secrets?.includes(name);
      const isRequired = action === 'create' && !column?.allowNull && !column?.hasDefault;
      return isTyped && !isRequired && Object.hasOwn(errors, prefix + name)
        ? `${label} ${errors[prefix + name]}.`
        : [];
    });
  };
  const ofRelated = (subject?.related ?? []).flatMap(related => {
    const { path = '', names } = related;
    const whole = Object.hasOwn(errors, path) ? [errors[path].replace(/\.?$/, '.')] : [];
    return [...whole, ...problemsOf(related, `${path}:`)].map(problem => `${names?.join(', ')}: ${problem}`);
  });
  return [...(subject ? problemsOf(subject) : []), ...ofRelated].join(' ') || undefined;
}
