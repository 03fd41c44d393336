import type { Readable, Writable } from 'node:stream';
import { serveStdio as serve } from '@modelcontextprotocol/server/stdio';
import type { McpBackend, McpSession } from '../calls/session';
import { createServer } from './create-server';
import { LineTransport } from './line-transport';

export interface StdioOptions extends Pick<McpSession, 'caller' | 'isReadOnly'> {
  readonly input: Readable;
  readonly output: Writable;
  /** Resolves when no more requests should be read. */
  readonly stop: Promise<void>;
}

/** Serves one client. It resolves when the input has ended and every request has been answered. */
export async function serveStdio(
  backend: McpBackend,
  { input, output, stop, ...session }: StdioOptions,
): Promise<void> {
  const transport = new LineTransport(input, output, backend.limits);
  const connection = serve(() => createServer({ ...session, backend }), { transport });
  void stop.then(() => transport.stopReading());
  await transport.finished;
  await connection.close();
}
