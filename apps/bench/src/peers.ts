import { createRequire } from 'node:module';
import path from 'node:path';

const requirePeer = createRequire(path.join(__dirname, '../peers/package.json'));

/** A package that only the benchmark installs, and whose types the compiler therefore never sees. */
export function loadPeer<T>(name: string): T {
  return requirePeer(name) as T;
}
