import fs from 'node:fs';
import path from 'node:path';
import { findPort, HOST, onPort } from './listen';
import type { Workshop } from './workshop';

function findProgram(): string {
  const folders = [...(process.env.PATH ?? '').split(path.delimiter), '/usr/sbin'];
  const program = folders.map(folder => path.resolve(folder, 'pgbouncer')).find(file => fs.existsSync(file));
  if (program) return program;
  throw new Error('PgBouncer is missing. Install it: on Debian or Ubuntu, apt-get install pgbouncer.');
}

/** Starts PgBouncer in transaction mode in front of a server, and gives its URL. */
export async function startPgBouncer(workshop: Workshop, serverUrl: string, poolSize = 3): Promise<string> {
  const program = findProgram();
  const server = new URL(serverUrl);
  const port = await findPort();
  const files = {
    [`${port}.users`]: `"${server.username}" "${server.password}"`,
    [`${port}.ini`]: `[databases]
* = host=${server.hostname} port=${server.port}

[pgbouncer]
listen_addr = ${HOST}
listen_port = ${port}
unix_socket_dir =
auth_type = scram-sha-256
auth_file = ${port}.users
pool_mode = transaction
default_pool_size = ${poolSize}
; A client meets another server connection at nearly every turn, which brings out any state that it left.
server_round_robin = 1
server_login_retry = 1`,
  };
  for (const [name, text] of Object.entries(files)) {
    fs.writeFileSync(path.join(workshop.folder, name), `${text}\n`);
  }
  workshop.handOver();
  await workshop.serve(program, [`${port}.ini`], /process up/);
  return onPort(serverUrl, port);
}
