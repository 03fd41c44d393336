// Installs the package as a user would, from a tarball and from git, and runs the README's first example there.
// The tarball holds the working tree. The install from git, which gives the last commit, is the tutorial's first step:
// the whole tutorial is followed, and its folder is then checked like the other.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import os from 'node:os';
import path from 'node:path';
import Database from 'better-sqlite3';
import { checkServer } from './check-server.mjs';
import { followTutorial } from './docs/follow-tutorial.mjs';
import { readPage } from './docs/read-page.mjs';

const root = path.dirname(import.meta.dirname);
const manifest = JSON.parse(fs.readFileSync(path.join(root, 'package.json'), 'utf8'));
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'coppice-install-'));
process.once('exit', () => fs.rmSync(scratch, { recursive: true, force: true }));

const SHOP = `
  create table address (id integer primary key, city text);
  create table portfolio (id integer primary key, title text);
  create table customer (id integer primary key, first_name text, last_name text, job text,
    address_id integer references address, portfolio_id integer references portfolio);
  insert into address values (1, 'Oslo');
  insert into customer values (1, 'Ana', 'Reed', 'painter', 1, null);`;

function run(cwd, command, ...args) {
  return execFileSync(command, args, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] }).trim();
}

/** Offers the checkout's compiled addon to better-sqlite3's installer, which would spend minutes on each copy. */
function shareSqliteAddon() {
  const addon = path.dirname(createRequire(import.meta.url).resolve('better-sqlite3/package.json'));
  const version = manifest.dependencies['better-sqlite3'];
  const name = `better-sqlite3-v${version}-node-v${process.versions.modules}-${process.platform}-${process.arch}`;
  run(addon, 'tar', '-czf', path.join(scratch, `${name}.tar.gz`), 'build/Release/better_sqlite3.node');
  process.env.npm_config_better_sqlite3_local_prebuilds = scratch;
}

function toCommonJs(code) {
  return `(async () => {\n${code.replace(/^import (.+) from (.+);$/gm, 'const $1 = require($2);')}})();\n`;
}

/** Without skipLibCheck, this finds a declaration that leans on one of our development dependencies. */
function checkTypes(folder, file, moduleFlags = ['--module', 'node20']) {
  const flags = ['--noEmit', '--strict', ...moduleFlags, '--types', 'node', file];
  execFileSync(path.join(root, 'node_modules/.bin/tsc'), flags, { cwd: folder, stdio: 'inherit' });
}

async function checkExample(folder) {
  const { code } = readPage(path.join(root, 'README.md')).blocks.find(({ language }) => language === 'ts');
  const prefix = /prefix: '(.*?)'/.exec(code)?.[1];
  const field = /addField\('(.*?)'/.exec(code)[1];
  fs.rmSync(path.join(folder, 'shop.db'), { force: true });
  new Database(path.join(folder, 'shop.db')).exec(SHOP).close();

  for (const [file, text] of Object.entries({ 'example.mjs': code, 'example.cjs': toCommonJs(code) })) {
    fs.writeFileSync(path.join(folder, file), text);
    const [customer] = await checkServer([file], { cwd: folder, prefix, route: '/customer' });
    assert.match(customer[field], /Ana/);
  }

  fs.writeFileSync(path.join(folder, 'example.mts'), `${code}\nexport * as model from 'coppice/model';\n`);
  checkTypes(folder, 'example.mts');
}

/** A project for Forest Admin, with only its imports changed. */
async function checkForestEntry(folder) {
  const { code } = readPage(path.join(root, 'docs/from-forest-admin.md')).blocks.find(
    ({ language }) => language === 'ts',
  );
  for (const [file, text] of Object.entries({ 'forest.mjs': code, 'forest.cjs': toCommonJs(code) })) {
    fs.writeFileSync(path.join(folder, file), text);
    const [customer] = await checkServer([file], { cwd: folder, route: '/customer' });
    assert.equal(customer.fullName, 'Ana Reed');
  }

  // The program has written typings.ts, which imports the entry too.
  const typed = `${code.replace('createAgent({', 'createAgent<Schema>({')}
    import type { CustomerCustomizer, Schema } from './typings.js';
    export const hide = (customer: CustomerCustomizer) => customer.disableFieldSorting('job');`;
  fs.writeFileSync(path.join(folder, 'forest.mts'), typed);
  checkTypes(folder, 'forest.mts');

  // Most such projects resolve modules in the old way, which ignores `exports`.
  const generic = `import type { ActionContext, TCollectionName, TSchema, TSimpleRow } from 'coppice/forest';
    export * as model from 'coppice/model';
    export const set = <S extends TSchema, N extends TCollectionName<S>>(context: ActionContext<S, N>, row: TSimpleRow<S, N>) =>
      context.collection.update(context.filter, row);`;
  fs.writeFileSync(path.join(folder, 'generic.ts'), generic);
  checkTypes(
    folder,
    'generic.ts',
    '--module commonjs --moduleResolution node10 --ignoreDeprecations 6.0'.split(' '),
  );
}

function installTarball() {
  run(root, 'npm', 'pack', '--loglevel=warn', '--pack-destination', scratch);
  const folder = fs.mkdtempSync(path.join(scratch, 'tarball-'));
  fs.writeFileSync(path.join(folder, 'package.json'), '{ "private": true }\n');
  run(folder, 'npm', 'install', path.join(scratch, `${manifest.name}-${manifest.version}.tgz`));
  return folder;
}

async function checkInstall(kind, folder) {
  run(folder, 'npm', 'install', `@types/node@${manifest.devDependencies['@types/node']}`);
  assert.equal(run(folder, 'node_modules/.bin/coppice', '--version'), manifest.version);
  assert.equal(run(folder, 'node', '-p', 'typeof require("coppice/model").defineModel'), 'function');
  await checkExample(folder);
  await checkForestEntry(folder);
  console.log(`Installed from ${kind}: the examples run by require and by import, and their types check.`);
}

Object.assign(process.env, {
  npm_config_prefer_offline: 'true',
  npm_config_audit: 'false',
  npm_config_fund: 'false',
});
shareSqliteAddon();
await checkInstall('tarball', installTarball());

const project = await followTutorial(fs.mkdtempSync(path.join(scratch, 'tutorial-')), { install: true });
console.log('Each step of the tutorial gives what the page shows.');
await checkInstall('git', project);
