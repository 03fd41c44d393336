// Needs neither pnpm nor workspace links, because npm also runs it when it installs the package from git.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';

const root = path.dirname(import.meta.dirname);
const { values } = parseArgs({ options: { out: { type: 'string' }, 'no-check': { type: 'boolean' } } });
const dist = path.join(values.out ?? root, 'dist');

function runTool(script, args, env) {
  const command = [path.join(root, 'node_modules', script), ...args];
  // Standard output stays clean for `npm pack`, whose callers read the tarball's name from it.
  const { status } = spawnSync(process.execPath, command, {
    stdio: ['ignore', 2, 2],
    env: { ...process.env, ...env },
  });
  if (status !== 0) process.exit(1);
}

function compile() {
  const unchecked = values['no-check'] ? ['--noCheck', '--declaration', 'false'] : [];
  runTool('typescript/bin/tsc', [
    '-p',
    path.join(root, 'tsconfig.build.json'),
    '--outDir',
    dist,
    ...unchecked,
  ]);
}

/** Its own configuration holds the scripts to their budget. */
function bundleAdminUi() {
  const flags = ['--outDir', path.resolve(dist, 'admin'), '--logLevel', 'warn', '--configLoader', 'native'];
  // Under a test runner's NODE_ENV, Vite would bundle React's development build.
  runTool('vite/bin/vite.js', ['build', path.join(root, 'apps/admin'), ...flags], { NODE_ENV: 'production' });
}

/** The workspace's packages are published as folders of one package, so their names become relative paths. */
function linkPackages(name) {
  const file = path.join(dist, name);
  const up = '../'.repeat(name.split(path.sep).length - 1);
  const specifier = /(require\(|import\(|from |import |module )(["'])@coppice\/([\w-]+)\2/g;
  fs.writeFileSync(file, fs.readFileSync(file, 'utf8').replace(specifier, `$1$2${up}$3/src/index.js$2`));
}

/** tsc re-exports each name through a getter, which every call from another package would have to run. */
function flattenExports(name) {
  const copy = "module.exports = Object.defineProperty({ ...exports }, '__esModule', { value: true });\n";
  fs.appendFileSync(path.join(dist, name), copy);
}

fs.rmSync(dist, { recursive: true, force: true });
compile();
for (const name of fs.readdirSync(dist, { recursive: true })) {
  if (/\.(js|d\.ts)$/.test(name)) linkPackages(name);
}
flattenExports('core/src/index.js');
fs.chmodSync(path.join(dist, 'coppice/src/cli.js'), 0o755);
bundleAdminUi();
