import type { ReactNode } from 'react';
import { labelOf } from '../../catalog/attributes';
import { InfoAlert } from '../../components/alerts';
import { useCatalog } from '../../hooks/use-catalog';
import type { WriteSubject } from './pending-write';

/** Names the secrets that a write sets, since neither its preview nor its result lists them. */
export function SecretsNotice({
  subject,
  isSaved,
}: {
  subject?: WriteSubject;
  isSaved?: boolean;
}): ReactNode {
  const collection = useCatalog().collections.get(subject?.collection ?? '');
  const verb = `${isSaved ? 'was' : 'will be'} ${subject?.isRevert ? 'put back' : 'set'}`;
  return subject?.secrets?.map(name => (
    <InfoAlert key={name} title={`${labelOf(collection, name)} ${verb}.`} text="Its value is never shown." />
  ));
}
