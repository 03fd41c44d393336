import { Cancellation, CoppiceError } from '@coppice/core';
import type { ApiRequest } from './messages';

export const clientLeftError = (): CoppiceError =>
  new CoppiceError('client_closed', 'The client left before the reply.');

/** A cancellation that fires if the client leaves before it has its whole reply. */
export function watchClient({ outgoing }: ApiRequest): Cancellation {
  const cancellation = new Cancellation();
  const onClose = (): void => {
    if (!outgoing.writableEnded) cancellation.cancel(clientLeftError());
  };
  if (outgoing.destroyed) onClose();
  else outgoing.on('close', onClose);
  return cancellation;
}
