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
  /** How many writes have ended so far. */
  readonly countWrites: () => number;
}

export interface Faults {
  agentsKilled: number;
  socketsReset: number;
  commitsCut: number;
  backendsEnded: number;
}

/** The mean gaps between faults of one kind. Counted in writes, they weigh the same on any machine. */
const WRITES_PER_KILL = 60;
const WRITES_PER_CUT = 30;
const POLL_MS = 10;

/** The protocol's simple query, whose text ends in a zero byte. */
const COMMIT = 'commit\0';

const END_BACKEND = `
  select pg_terminate_backend(pids[1 + $2 % nullif(cardinality(pids), 0)]) as ended
    from (select array(select pid from pg_stat_activity where application_name = $1 order by pid) as pids) as agents`;

/** Kills agents and cuts their connections until `end`. */
export async function causeFaults(
  { agents, relay, url, countWrites }: Targets,
  diceFor: (name: string) => Dice,
  end: AbortSignal,
): Promise<Faults> {
  const faults = { agentsKilled: 0, socketsReset: 0, commitsCut: 0, backendsEnded: 0 };

  async function repeat(name: string, gap: number, fault: (dice: Dice) => unknown): Promise<void> {
    const dice = diceFor(name);
    for (;;) {
      const due = countWrites() + gap / 2 + dice(gap);
      while (!end.aborted && countWrites() < due) await sleep(POLL_MS);
      if (end.aborted) return;
      await fault(dice);
    }
  }

  /** The hardest moment: the server gets the commit, and its answer is lost. */
  function cutNextCommit(): void {
    relay.onSend = (data, socket) => {
      if (!data.includes(COMMIT)) return;
      relay.onSend = undefined;
      socket.resetAndDestroy();
      faults.commitsCut++;
    };
  }

  await Promise.all([
    repeat('kill', WRITES_PER_KILL, dice => {
      faults.agentsKilled++;
      return agents[dice(agents.length)].restart();
    }),
    repeat('reset', WRITES_PER_CUT, dice => {
      const socket = [...relay.sockets].at(dice(relay.sockets.size || 1));
      if (socket?.readyState !== 'open') return;
      socket.resetAndDestroy();
      faults.socketsReset++;
    }),
    repeat('commit', WRITES_PER_CUT, cutNextCommit),
    repeat('terminate', WRITES_PER_CUT, async dice => {
      const [{ ended }] = await query<{ ended: boolean | null }>(url, END_BACKEND, [
        APPLICATION_NAME,
        dice(1000),
      ]);
      if (ended) faults.backendsEnded++;
    }),
  ]);
  relay.onSend = undefined;
  return faults;
}
