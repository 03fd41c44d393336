// Runs the compiled demo, as `npm start` does, on a database of its own.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { checkServer } from './check-server.mjs';

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'coppice-demo-'));
process.once('exit', () => fs.rmSync(folder, { recursive: true, force: true }));

const customers = await checkServer(['apps/demo/dist/main.js'], {
  cwd: path.dirname(import.meta.dirname),
  env: { DATABASE_URL: `sqlite:${path.join(folder, 'shop.db')}`, HOST: '127.0.0.1' },
  route: '/customer',
});
console.log(`The demo serves ${customers.length} customers on its first page.`);
