import { type ChildProcess, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

/** Neither PostgreSQL nor PgBouncer runs as root. */
const OWNER = process.getuid?.() === 0 ? { uid: 65534, gid: 65534 } : undefined;

/** A scratch folder, and the programs that run in it. */
export interface Workshop {
  readonly folder: string;
  readonly isRoot: boolean;
  /** Runs a program to its end. */
  run(program: string, args: string[]): void;
  /** Starts a server, and resolves when its log says `ready`. */
  serve(program: string, args: string[], ready: RegExp): Promise<ChildProcess>;
  /** Gives the servers' user all that was put into the folder. */
  handOver(): void;
  /** Ends the servers, and removes the folder. */
  close(): Promise<void>;
}

export async function endProcess(child: ChildProcess, signal: NodeJS.Signals): Promise<void> {
  if (child.pid === undefined || child.exitCode !== null || child.signalCode !== null) return;
  const exited = once(child, 'exit');
  child.kill(signal);
  await exited;
}

export function openWorkshop(): Workshop {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'coppice-servers-'));
  const servers: ChildProcess[] = [];
  const options = { cwd: folder, ...OWNER };

  return {
    folder,
    isRoot: OWNER !== undefined,
    run: (program, args) => void execFileSync(program, args, { ...options, stdio: 'pipe' }),
    serve: (program, args, ready) =>
      new Promise((resolve, reject) => {
        const server = spawn(program, args, { ...options, stdio: ['ignore', 'ignore', 'pipe'] });
        servers.push(server);
        let log = '';
        server.on('error', reject);
        server.on('close', () => reject(new Error(`${path.basename(program)} did not start:\n${log}`)));
        server.stderr.setEncoding('utf8').on('data', (text: string) => {
          log = log.slice(-2000) + text;
          if (ready.test(log)) resolve(server);
        });
      }),
    handOver() {
      if (OWNER) execFileSync('chown', ['-hR', `${OWNER.uid}:${OWNER.gid}`, folder]);
    },
    async close() {
      // To both programs SIGQUIT means "at once", and PostgreSQL still ends its children.
      await Promise.all(servers.map(server => endProcess(server, 'SIGQUIT')));
      fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}
