import type { ReactNode } from 'react';
import { InfoAlert } from '../../components/alerts';
import { humanize } from '../../lib/labels';
import type { WriteSubject } from './pending-write';

/** Names the secrets that a write sets, since neither its preview nor its result lists them. */
export function SecretsNotice({
  subject,
  isSaved,
}: {
  subject?: WriteSubject;
  isSaved?: boolean;
}): ReactNode {
  const verb = `${isSaved ? 'was' : 'will be'} ${subject?.isRevert ? 'put back' : 'set'}`;
  return subject?.secrets?.map(name => (
    <InfoAlert key={name} title={`${humanize(name)} ${verb}.`} text="Its value is never shown." />
  ));
}
