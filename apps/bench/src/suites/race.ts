import assert from 'node:assert/strict';
import { median } from '../report';
import type { Settings } from '../settings';
import { runSql } from '../shop/scratch-databases';
import { withWorkers, type Worker } from '../with-workers';
import type { ContenderName } from '../worker';
import type { Trial } from './workloads';

const MOST_CALLS = 10_000;

async function takeTurn(
  worker: Worker,
  url: string,
  { workload, valuesFor, effects }: Trial,
  calls: number,
): Promise<{ ms: number; answer: unknown }> {
  // Every turn ends with call 0, so that all can be compared, however many calls each had time for.
  const result = await worker(
    'run',
    workload,
    Array.from({ length: calls }, (_, n) => valuesFor(calls - 1 - n)),
  );
  if (!effects) return result;
  const answer = await runSql(url, effects.read);
  await runSql(url, effects.undo);
  await runSql(url, 'vacuum customer, portfolio');
  return { ms: result.ms, answer };
}

async function runTrial(
  workers: readonly Worker[],
  names: readonly string[],
  url: string,
  trial: Trial,
  { warmUps, rounds, turnMs }: Settings,
): Promise<number[]> {
  const calls = workers.map(() => 1);
  const times = workers.map((): number[] => []);
  let expected: unknown;
  // The first rounds find how many calls fill a turn, and let the JavaScript engine finish compiling.
  for (let round = -warmUps; round < rounds; round++) {
    for (const [index, worker] of workers.entries()) {
      const { ms, answer } = await takeTurn(worker, url, trial, calls[index]);
      expected ??= answer;
      assert.ok(
        Array.isArray(answer) && answer.length > 0,
        `${trial.title}: ${names[index]} gave no records.`,
      );
      assert.deepEqual(
        answer,
        expected,
        `${trial.title}: ${names[index]} and ${names[0]} give different answers.`,
      );
      calls[index] = Math.min(Math.ceil(turnMs / ms), MOST_CALLS);
      if (round >= 0) times[index].push(ms);
    }
  }
  return times.map(median);
}

/** The median time of one call, by trial and then by contender. They take turns, and must agree on every answer. */
export function race(
  names: readonly ContenderName[],
  url: string,
  trials: readonly Trial[],
  settings: Settings,
): Promise<number[][]> {
  return withWorkers(names.length, async workers => {
    for (const [index, worker] of workers.entries()) await worker('open', names[index], url);
    const results: number[][] = [];
    for (const trial of trials) results.push(await runTrial(workers, names, url, trial, settings));
    return results;
  });
}
