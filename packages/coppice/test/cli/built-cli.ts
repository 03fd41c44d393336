import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { onCleanup } from '@coppice/testkit';

const root = path.resolve(__dirname, '../../../..');

function makeFolder() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'coppice-cli-'));
  onCleanup(() => fs.rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Writes files to a folder that has no node_modules, and gives the path of the first. */
export function writeFiles(files) {
  const folder = makeFolder();
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text);
  }
  return path.join(folder, Object.keys(files)[0]);
}

/** Runs the command line as a process, from a build of its own, since dist/ may be older than the source. */
export function builtCli() {
  let bin;

  beforeAll(() => {
    const folder = makeFolder();
    execFileSync(process.execPath, [path.join(root, 'scripts/build.mjs'), '--out', folder, '--no-check']);
    fs.copyFileSync(path.join(root, 'package.json'), path.join(folder, 'package.json'));
    fs.symlinkSync(path.join(root, 'node_modules'), path.join(folder, 'node_modules'), 'junction');
    bin = path.join(folder, 'dist/coppice/src/cli.js');
  }, 180_000);

  function launch(args, env = {}) {
    const child = spawn(process.execPath, [bin, ...args], {
      env: { ...process.env, COPPICE_TOKEN: undefined, NODE_PATH: undefined, ...env },
    });
    const output = { stdout: '', stderr: '' };
    child.stdout.setEncoding('utf8').on('data', text => (output.stdout += text));
    child.stderr.setEncoding('utf8').on('data', text => (output.stderr += text));
    const ended = once(child, 'close').then(([code]) => ({ code, ...output }));
    onCleanup(() => child.kill('SIGKILL') && ended);

    const printed = pattern =>
      new Promise((resolve, reject) => {
        const look = () => pattern.test(output.stdout) && resolve(output.stdout);
        child.stdout.on('data', look);
        look();
        ended.then(({ stderr }) => reject(new Error(`Ended without printing ${pattern}: ${stderr}`)));
      });
    return { child, ended, printed };
  }

  async function serve(args, env?) {
    const server = launch(['serve', '--port', '0', ...args], env);
    const welcome = await server.printed(/curl .*\n/);
    const origin = / at (\S+)/.exec(welcome)[1];

    async function get(route, token = undefined) {
      const headers = token ? { authorization: `Bearer ${token}` } : {};
      const response = await fetch(`${origin}/api/${route}`, { headers });
      return { status: response.status, body: await response.json() };
    }
    return { ...server, welcome, origin, get, token: /^Token: (\S+)/m.exec(welcome)?.[1] };
  }

  return { run: (...args) => launch(args).ended, launch, serve, bin: () => bin };
}

/** What a failed command gives: exit code 1, and one line that matches. */
export function expectOneLineError(result, pattern) {
  expect(result).toEqual({ code: 1, stdout: '', stderr: expect.stringMatching(/^coppice: .+\n$/) });
  expect(result.stderr).toMatch(pattern);
}
