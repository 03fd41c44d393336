import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { freePort } from './free-port.mjs';

async function untilHealthy(api, server) {
  for (let tries = 0; tries < 300; tries += 1) {
    assert.equal(server.exitCode, null, 'The server ended before it answered.');
    const response = await fetch(`${api}/-/health`).catch(() => undefined);
    await response?.text();
    if (response?.ok) return;
    await sleep(200);
  }
  throw new Error(`${api}/-/health did not answer within a minute.`);
}

async function checkAdminUi(address) {
  const page = await fetch(address);
  const [, script] =
    /<script[^>]* src="(.+?)"/.exec(await page.text()) ?? assert.fail(`${address} is not the admin UI.`);
  const response = await fetch(new URL(script, page.url));
  assert.match(await response.text(), /getElementById\(.root.\)/);
}

/**
 * Runs a Node program that serves an agent on PORT behind ADMIN_TOKEN, checks that it serves the admin UI and
 * that `route` is closed without the token, and returns the records that it gives with it.
 */
export async function checkServer(args, { cwd, env, prefix = '', route }) {
  const [port, token] = [await freePort(), randomUUID()];
  const server = spawn(process.execPath, args, {
    cwd,
    env: { ...process.env, ...env, PORT: port, ADMIN_TOKEN: token },
    stdio: ['ignore', 'ignore', 'inherit'],
  });
  const closed = once(server, 'close');

  try {
    const api = `http://localhost:${port}${prefix}/api`;
    await untilHealthy(api, server);
    await checkAdminUi(`http://localhost:${port}${prefix}`);
    const refused = await fetch(api + route);
    assert.equal(refused.status, 401, await refused.text());

    const response = await fetch(api + route, { headers: { authorization: `Bearer ${token}` } });
    const body = await response.json();
    assert.equal(response.status, 200, JSON.stringify(body));
    assert.ok(body.data.length > 0, `${route} gave no record.`);
    return body.data;
  } finally {
    server.kill();
    await closed;
  }
}
