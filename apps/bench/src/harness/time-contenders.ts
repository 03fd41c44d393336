import assert from 'node:assert/strict';
import { runSql } from '../shop/scratch-databases';
import { median } from './report';
import type { Scenario } from './scenarios';
import type { Settings } from './settings';
import { withWorkers, type Worker } from './with-workers';
import type { ContenderName } from './worker';

const MAX_CALLS_PER_TURN = 10_000;
/** A workload whose calls take longer than this spends its time in loops, which Node soon optimizes. */
const QUICK_MS = 10;
const MAX_WARM_UP_MS = 10_000;

async function takeTurn(
  worker: Worker,
  url: string,
  { workload, argumentsFor, effects }: Scenario,
  calls: number,
): Promise<{ ms: number; answer: unknown }> {
  // Calls count down to 0, so that every turn's last answer is comparable, however many calls it made.
  const result = await worker(
    'run',
    workload,
    Array.from({ length: calls }, (_, n) => argumentsFor(calls - 1 - n)),
  );
  if (!effects) return result;
  const answer = await runSql(url, effects.read);
  await runSql(url, effects.undo);
  await runSql(url, 'vacuum customer, portfolio');
  return { ms: result.ms, answer };
}

/** Node optimizes a function only after thousands of calls, which is more than the rounds make of a quick workload. */
async function warmUp(worker: Worker, url: string, scenario: Scenario, warmUpCalls: number): Promise<void> {
  const start = performance.now();
  for (let made = 0, calls = 3; made < warmUpCalls && performance.now() - start < MAX_WARM_UP_MS;) {
    const { ms } = await takeTurn(worker, url, scenario, calls);
    if (made > 0 && ms > QUICK_MS) return;
    made += calls;
    calls = Math.ceil(MAX_WARM_UP_MS / 10 / ms);
  }
}

async function runScenario(
  workers: readonly Worker[],
  names: readonly string[],
  url: string,
  scenario: Scenario,
  { warmUpCalls, warmUpRounds, rounds, turnMs }: Settings,
): Promise<number[]> {
  for (const worker of workers) await warmUp(worker, url, scenario, warmUpCalls);
  const calls = workers.map(() => 1);
  const times = workers.map((): number[] => []);
  let expected: unknown;
  // The first rounds find how many calls fill a turn.
  for (let round = -warmUpRounds; round < rounds; round++) {
    for (const [index, worker] of workers.entries()) {
      const { ms, answer } = await takeTurn(worker, url, scenario, calls[index]);
      expected ??= answer;
      assert.ok(
        Array.isArray(answer) && answer.length > 0,
        `${scenario.title}: ${names[index]} gave no records.`,
      );
      assert.deepEqual(
        answer,
        expected,
        `${scenario.title}: ${names[index]} and ${names[0]} give different answers.`,
      );
      calls[index] = Math.min(Math.ceil(turnMs / ms), MAX_CALLS_PER_TURN);
      if (round >= 0) times[index].push(ms);
    }
  }
  return times.map(median);
}

/**
 * Returns the median time of one call, by scenario and then by contender. The contenders take turns, and must
 * agree on every answer.
 */
export function timeContenders(
  names: readonly ContenderName[],
  url: string,
  scenarios: readonly Scenario[],
  settings: Settings,
): Promise<number[][]> {
  return withWorkers(names.length, async workers => {
    for (const [index, worker] of workers.entries()) await worker('open', names[index], url);
    const results: number[][] = [];
    for (const scenario of scenarios)
      results.push(await runScenario(workers, names, url, scenario, settings));
    return results;
  });
}
