import { CoppiceError } from '@coppice/core';
import type { RequestParameters } from '../http/request-parameters';

const MAX_LENGTH = 2000;

/** A proposer's reason or an approver's comment. A blank one counts as none. */
export function readRemark(parameters: RequestParameters, name: 'reason' | 'comment'): string | undefined {
  const text = parameters.text(name)?.trim() || undefined;
  if (text === undefined || text.length <= MAX_LENGTH) return text;
  throw new CoppiceError('invalid_parameter', `${name} may have at most ${MAX_LENGTH} characters.`);
}
