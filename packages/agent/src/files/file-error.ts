import type { CoppiceError } from '@coppice/core';
import type { ParameterHint } from '../contract';
import { ReplyError } from '../http/reply-error';

export const SAVE_AS_SUPPORTED = 'Save it as .xlsx or as "CSV UTF-8".';

/** Refuses a file as a whole. `option` is a parameter with which it could be read. */
export function fileError(message: string, option?: ParameterHint): CoppiceError {
  return new ReplyError('invalid_file', message, { details: { option } });
}
