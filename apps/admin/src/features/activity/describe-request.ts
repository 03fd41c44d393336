import type { RequestJson } from '@coppice/agent/contract';
import { formatInstant } from '../../lib/dates';
import { humanize } from '../../lib/labels';
import { personOf, viaLabel } from '../changes/describe-origin';

/** The name of what was behind a request, or else what it did to its first record. */
export function titleOf(request: RequestJson): string {
  return viaLabel(request) ?? humanize(request.sample[0].action);
}

/** @example describeRequest(request) // 'Refund by ana@example.com, 1 Mar 2024, 09:30' */
export function describeRequest(request: RequestJson): string {
  const person = personOf(request);
  return `${titleOf(request)}${person ? ` by ${person}` : ''}, ${formatInstant(request.at, true)}`;
}
