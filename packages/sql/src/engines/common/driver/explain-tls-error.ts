import { messageOf } from '@coppice/core';

/** How one engine's URLs spell each remedy. */
export interface TlsRemedies {
  readonly trustAuthority: string;
  readonly skipHostName: string;
  readonly skipVerification: string;
  readonly disable: string;
}

/** Describes a failed TLS handshake. It goes by the message, since mysql2 overwrites the error's code. */
export function explainTlsError(error: unknown, remedies: TlsRemedies): string | undefined {
  const message = messageOf(error);
  const refused = "the server's TLS certificate is refused, because";
  const orSkip = `or use ${remedies.skipVerification} alone to encrypt without checking it`;
  if (/does not support (SSL|secure) connection/.test(message))
    return `the server has no TLS, which the connection's settings require. Turn TLS on there, or use ${remedies.disable} in place of the parameters that ask for it`;
  if (/does not match certificate's altnames/.test(message))
    return `${refused} it is for another host name. Connect by that name, or use ${remedies.skipHostName}`;
  if (/certificate (has expired|is not yet valid)/.test(message))
    return `${refused} it has expired or is not yet valid. Renew it, ${orSkip}`;
  if (/self.signed certificate|unable to (verify|get).* certificate|certificate signature/.test(message))
    return `${refused} no trusted authority signed it. Name the authority's certificate with ${remedies.trustAuthority}, ${orSkip}`;
  const problem = /(?:SSL|PEM|DECODER|x509 certificate|Provider) routines:[^:]*:([\w ]+)/.exec(message)?.[1];
  return problem && `TLS could not be set up (${problem})`;
}
