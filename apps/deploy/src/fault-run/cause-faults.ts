import { setTimeout as sleep } from 'node:timers/promises';
import { query } from '../servers/query';
import type { Relay } from '../servers/start-relay';
import type { Dice } from './create-dice';
import type { AgentProcess } from './supervise-agent';

export const APPLICATION_NAME = 'fault-run-agent';

export interface Targets {
  readonly agents: readonly AgentProcess[];
  readonly relay: Relay;
  /** The run's own server. */
  readonly url: string;
}

export interface Faults {
  agentsKilled: number;
  socketsReset: number;
  backendsEnded: number;
}

/** Until `end`, kills an agent every one to three seconds, and cuts a connection about ten times a second. */
export async function causeFaults(
  { agents, relay, url }: Targets,
  diceFor: (name: string) => Dice,
  end: AbortSignal,
): Promise<Faults> {
  const faults = { agentsKilled: 0, socketsReset: 0, backendsEnded: 0 };

  async function repeat(name: string, leastMs: number, fault: (dice: Dice) => unknown): Promise<void> {
    const dice = diceFor(name);
    const pause = (): Promise<boolean> =>
      sleep(leastMs + dice(2 * leastMs), true, { signal: end }).catch(() => false);
    while (await pause()) await fault(dice);
  }

  await Promise.all([
    repeat('kill', 1000, dice => {
      faults.agentsKilled++;
      return agents[dice(agents.length)].restart();
    }),
    repeat('reset', 100, dice => {
      const socket = [...relay.sockets].at(dice(relay.sockets.size || 1));
      if (socket?.readyState !== 'open') return;
      socket.resetAndDestroy();
      faults.socketsReset++;
    }),
    repeat('terminate', 100, async dice => {
      const sessions = 'select pid from pg_stat_activity where application_name = $1 order by pid';
      const [{ ended }] = await query<{ ended: boolean | null }>(
        url,
        `select pg_terminate_backend(pids[1 + $2 % nullif(cardinality(pids), 0)]) as ended
           from (select array(${sessions}) as pids) as sessions`,
        [APPLICATION_NAME, dice(1000)],
      );
      if (ended) faults.backendsEnded++;
    }),
  ]);
  return faults;
}
