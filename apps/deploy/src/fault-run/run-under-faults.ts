import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { query } from '../servers/query';
import { startProxy } from '../servers/start-proxy';
import { BANK_SCHEMA } from './bank';
import { type ApprovalLog, createApprovalLog, createApprover } from './create-approver';
import { createClient, createWriteLog, type WriteLog } from './create-client';
import { createRandomInt, type RandomInt } from './create-random-int';
import { APPLICATION_NAME, injectFaults, type FaultCounts } from './inject-faults';
import { superviseAgent } from './supervise-agent';

const CLIENT_COUNT = 32;
const APPROVER_COUNT = 8;
const IDLE_MS = 50;

/** A slow machine gets extra time to reach this many writes and approvals, so that every kind of fault occurs. */
const MIN_WRITES = 300;
const MIN_APPROVALS = 10;
const MAX_OVERTIME_MS = 120_000;

export interface RunOptions {
  readonly seconds: number;
  readonly seed: string;
  readonly interrupt: AbortSignal;
}

/** Has the clients write through two agents while faults are injected. `url` must be a scratch server. */
export async function runUnderFaults(
  url: string,
  options: RunOptions,
): Promise<WriteLog & { faults: FaultCounts; approvals: ApprovalLog }> {
  await query(url, BANK_SCHEMA);
  const writeLog = createWriteLog();
  const approvals = createApprovalLog();
  const report = (problem: string): void => void writeLog.problems.push(problem);
  const randomFor = (name: string): RandomInt => createRandomInt(`${options.seed}/${name}`);
  const proxy = await startProxy(url);
  const env = {
    DATABASE_URL: `${proxy.url}?application_name=${APPLICATION_NAME}`,
    ADMIN_TOKEN: randomUUID(),
    CLERK_TOKEN: randomUUID(),
  };
  // Started together, they also race to create Coppice's own tables.
  const agents = await Promise.all([superviseAgent(env, report), superviseAgent(env, report)]);

  const ending = new AbortController();
  const countWrites = (): number => Object.values(writeLog.outcomes).reduce((sum, count) => sum + count);
  const deadline = performance.now() + options.seconds * 1000;
  const timer = setInterval(() => {
    const approved = [...approvals.proposals.values()].filter(({ isClosed }) => isClosed).length;
    const overtime = countWrites() < MIN_WRITES || approved < MIN_APPROVALS ? MAX_OVERTIME_MS : 0;
    if (performance.now() > deadline + overtime) ending.abort();
  }, IDLE_MS);
  const end = AbortSignal.any([ending.signal, options.interrupt]);

  async function keepWriting(
    name: string,
    write: (address: string, end: AbortSignal) => Promise<unknown>,
  ): Promise<void> {
    const pickAgent = randomFor(`${name}/route`);
    while (!end.aborted) {
      const { address } = agents[pickAgent(agents.length)];
      await (address ? write(address, end) : sleep(IDLE_MS));
    }
  }

  try {
    const names = (kind: string, length: number): string[] =>
      Array.from({ length }, (_, index) => kind + index);
    const clients = [
      ...names('client', CLIENT_COUNT).map(name =>
        keepWriting(name, createClient(name, env.ADMIN_TOKEN, randomFor(name), writeLog)),
      ),
      ...names('approver', APPROVER_COUNT).map(name =>
        keepWriting(name, createApprover(name, env, agents, approvals, report)),
      ),
    ];
    const [faults] = await Promise.all([
      injectFaults({ agents, proxy, url, countWrites }, randomFor, end),
      ...clients,
    ]);
    const write = createClient('last', env.ADMIN_TOKEN, randomFor('last'), writeLog);
    for (const { address } of agents) {
      if (!address || (await write(address)) !== 'acknowledged') report('An agent did not recover.');
    }
    return { ...writeLog, faults, approvals };
  } finally {
    clearInterval(timer);
    ending.abort();
    await Promise.all(agents.map(agent => agent.kill()));
    await proxy.close();
  }
}
