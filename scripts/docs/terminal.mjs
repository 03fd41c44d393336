import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

const MAX_COMMAND_MS = 20 * 60_000;
const MAX_SERVER_START_MS = 60_000;

/** The `$ command` lines of a console block, each with the output that is shown below it. */
export function readCommands(code) {
  return [...code.matchAll(/^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)/gm)].map(([, command, expected]) => ({
    command,
    expected,
  }));
}

/** A page may wrap and indent long output, and `…` in it stands for any text. */
function matches(output, expected) {
  const unwrap = text => text.trim().replace(/\s*\n\s*/g, '');
  const parts = unwrap(expected).split('…');
  const pattern = parts.map(part => part.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')).join('.*');
  return new RegExp(`^${pattern}$`).test(unwrap(output));
}

function mismatch({ command, stdout, stderr, exitCode }, expected) {
  const ending = exitCode ? `exited with ${exitCode} and ` : '';
  // After a success, standard error holds only progress meters and warnings.
  const output = exitCode === 0 ? stdout : stdout + stderr;
  return new Error(`$ ${command}\n${ending}printed:\n${output}\nThe page shows:\n${expected}`);
}

/** Runs a page's commands as its reader would, and throws when one fails or prints something else. */
export class Terminal {
  #server;

  constructor(folder) {
    this.folder = folder;
  }

  async run({ command, expected }) {
    const [, subfolder] = /^cd (\S+)$/.exec(command) ?? [];
    if (subfolder) this.folder = path.resolve(this.folder, subfolder);
    // A command that prints the address at which it listens keeps running, until the next such command.
    else if (expected.includes('http://127.0.0.1:')) await this.#restartServer(command, expected);
    else {
      const job = this.#spawn(command);
      await job.closed;
      if (job.exitCode !== 0 || !matches(job.stdout, expected)) throw mismatch(job, expected);
    }
  }

  async stopServer() {
    const server = this.#server;
    this.#server = undefined;
    if (!server || server.exitCode !== undefined) return;
    // Like Ctrl-C, this reaches the whole process group: npx and what it started.
    process.kill(-server.pid, 'SIGINT');
    await server.closed;
  }

  async #restartServer(command, expected) {
    await this.stopServer();
    const server = (this.#server = this.#spawn(command, { detached: true }));
    const deadline = Date.now() + MAX_SERVER_START_MS;
    // npx may warn about its own settings.
    while (!matches(server.output.replace(/^npm warn .*\n/gm, ''), expected)) {
      if (server.exitCode !== undefined || Date.now() > deadline) throw mismatch(server, expected);
      await sleep(50);
    }
  }

  #spawn(command, options) {
    const PATH = [path.join(this.folder, 'node_modules/.bin'), process.env.PATH].join(path.delimiter);
    const child = spawn('sh', ['-c', command], {
      cwd: this.folder,
      // With npm_config_yes off, npx fails where it would download a package that is not installed.
      env: { ...process.env, PATH, npm_config_yes: 'false' },
      stdio: ['ignore', 'pipe', 'pipe'],
      timeout: MAX_COMMAND_MS,
      ...options,
    });
    const job = { command, pid: child.pid, stdout: '', stderr: '', output: '' };
    child.stdout.setEncoding('utf8').on('data', text => (job.stdout += text));
    child.stderr.setEncoding('utf8').on('data', text => (job.stderr += text));
    for (const stream of [child.stdout, child.stderr]) stream.on('data', text => (job.output += text));
    job.closed = once(child, 'close').then(([code, signal]) => (job.exitCode = code ?? signal));
    return job;
  }
}
