import { Writable } from 'node:stream';

/** Returns the only way to standard output. From now on, `console.log` and `process.stdout` write to standard error. */
export function reserveStdout(): Writable {
  const { stdout, stderr } = process;
  const write = stdout.write.bind(stdout);
  stdout.write = stderr.write.bind(stderr);
  // A client that has left breaks both pipes, which must not end the process in the middle of a write.
  for (const stream of [stdout, stderr]) stream.on('error', () => {});
  return new Writable({ write: (chunk: Buffer, _, done) => void write(chunk, done) });
}
