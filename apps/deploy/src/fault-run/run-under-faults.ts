import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { query } from '../servers/query';
import { startRelay } from '../servers/start-relay';
import { BANK } from './bank';
import { APPLICATION_NAME, causeFaults, type Faults } from './cause-faults';
import { createClient, createLedger, type Ledger } from './create-client';
import { createDice, type Dice } from './create-dice';
import { superviseAgent } from './supervise-agent';

const CLIENTS = 32;
const IDLE_MS = 50;

/** A slow machine gets more time, so that every kind of fault strikes. */
const LEAST_WRITES = 300;
const MOST_OVERTIME_MS = 120_000;

export interface Plan {
  readonly seconds: number;
  readonly seed: string;
  readonly interrupt: AbortSignal;
}

/** Lets the clients write through two agents while faults strike, on a server that is the run's own. */
export async function runUnderFaults(url: string, plan: Plan): Promise<Ledger & { faults: Faults }> {
  await query(url, BANK);
  const ledger = createLedger();
  const report = (problem: string): void => void ledger.problems.push(problem);
  const diceFor = (name: string): Dice => createDice(`${plan.seed}/${name}`);
  const relay = await startRelay(url);
  const env = {
    DATABASE_URL: `${relay.url}?application_name=${APPLICATION_NAME}`,
    ADMIN_TOKEN: randomUUID(),
  };
  // Started together, they also race to create the history table.
  const agents = await Promise.all([superviseAgent(env, report), superviseAgent(env, report)]);

  const ending = new AbortController();
  const countWrites = (): number => Object.values(ledger.outcomes).reduce((sum, count) => sum + count);
  const deadline = performance.now() + plan.seconds * 1000;
  const timer = setInterval(() => {
    const overtime = countWrites() < LEAST_WRITES ? MOST_OVERTIME_MS : 0;
    if (performance.now() > deadline + overtime) ending.abort();
  }, IDLE_MS);
  const end = AbortSignal.any([ending.signal, plan.interrupt]);

  async function keepWriting(name: string): Promise<void> {
    const write = createClient(name, env.ADMIN_TOKEN, diceFor(name), ledger);
    const route = diceFor(`${name}/route`);
    while (!end.aborted) {
      const { address } = agents[route(agents.length)];
      await (address ? write(address) : sleep(IDLE_MS));
    }
  }

  try {
    const clients = Array.from({ length: CLIENTS }, (_, index) => keepWriting(`client${index}`));
    const [faults] = await Promise.all([
      causeFaults({ agents, relay, url, countWrites }, diceFor, end),
      ...clients,
    ]);
    const write = createClient('last', env.ADMIN_TOKEN, diceFor('last'), ledger);
    for (const { address } of agents) {
      if (!address || (await write(address)) !== 'acknowledged') report('An agent did not recover.');
    }
    return { ...ledger, faults };
  } finally {
    clearInterval(timer);
    ending.abort();
    await Promise.all(agents.map(agent => agent.kill()));
    await relay.close();
  }
}
