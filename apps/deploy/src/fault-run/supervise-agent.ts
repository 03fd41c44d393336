import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import { endProcess } from '../servers/workshop';

/** An agent in a process of its own. */
export interface AgentProcess {
  /** Missing while it restarts, as a load balancer would see it. */
  address?: string;
  /** Kills it with SIGKILL, and starts another. */
  restart(): Promise<void>;
  kill(): Promise<void>;
}

interface Greeting {
  address?: string;
  code?: string;
  message?: string;
}

/** A start may lose its connection too. */
const MOST_STARTS = 10;

export async function superviseAgent(
  env: { DATABASE_URL: string; ADMIN_TOKEN: string },
  report: (problem: string) => void,
): Promise<AgentProcess> {
  let child: ChildProcess;

  async function start(attempt = 1): Promise<void> {
    const started = (child = fork(require.resolve('./agent-process'), { env: { ...process.env, ...env } }));
    const exited = once(started, 'exit').then(([status, signal]) => {
      if (!started.killed) report(`An agent ended by itself (${signal ?? status}).`);
      return [{ message: 'Its process ended.' }];
    });
    const [greeting]: Greeting[] = await Promise.race([once(started, 'message'), exited]);
    agent.address = greeting.address;
    if (agent.address) return;
    await agent.kill();
    if (greeting.code === 'database_unavailable' && attempt < MOST_STARTS) return start(attempt + 1);
    throw new Error(`An agent did not start. ${greeting.message}`);
  }

  const agent: AgentProcess = {
    restart: () => agent.kill().then(() => start()),
    kill() {
      agent.address = undefined;
      return endProcess(child, 'SIGKILL');
    },
  };
  await start();
  return agent;
}
