import { once } from 'node:events';
import { connect, createServer, type Socket } from 'node:net';
import { HOST, listen, onPort } from './listen';

/** The network between agents and a server. */
export interface Relay {
  readonly url: string;
  /** The agents' ends of the open connections. */
  readonly sockets: ReadonlySet<Socket>;
  /** While it is set, connections are accepted and kept, but nothing gets through: not even their end. */
  isSilent: boolean;
  /** Sees what an agent sends, just after it has been passed on. */
  onSend?: (data: Buffer, socket: Socket) => void;
  close(): Promise<void>;
}

export async function startRelay(serverUrl: string): Promise<Relay> {
  const sockets = new Set<Socket>();

  function forward(from: Socket, to: Socket): void {
    from.on('data', data => relay.isSilent || to.write(data));
    from.on('end', () => relay.isSilent || to.end());
    from.on('error', () => from.destroy()).on('close', () => to.destroy());
  }

  const server = createServer({ noDelay: true, allowHalfOpen: true }, near => {
    const far = connect({ host: HOST, port: Number(new URL(serverUrl).port), noDelay: true });
    sockets.add(near.on('close', () => sockets.delete(near)));
    forward(near, far);
    forward(far, near);
    near.on('data', data => relay.onSend?.(data, near));
  });
  const relay: Relay = {
    url: onPort(serverUrl, await listen(server)),
    sockets,
    isSilent: false,
    async close() {
      for (const socket of sockets) socket.destroy();
      await once(server.close(), 'close');
    },
  };
  return relay;
}
