import assert from 'node:assert/strict';
import { loadPeer } from '../peers';
import { formatMs, formatNumber, median } from './report';
import type { Settings } from './settings';

interface LoadTestResult {
  readonly requests: { readonly total: number };
  readonly start: Date;
  readonly finish: Date;
  readonly latency: { readonly p99: number };
  readonly errors: number;
  readonly non2xx: number;
  readonly mismatches: number;
}

export interface Load {
  /** Requests a second. */
  readonly rate: number;
  readonly p99: number;
}

export const formatLoad = ({ rate, p99 }: Load): string => `${formatNumber(rate)}/s, p99 ${formatMs(p99)}`;

/** Loads each target in turn, and resolves to its medians. A target is the options of autocannon. No request may fail. */
export async function loadInTurns<Target extends { url: string }>(
  targets: readonly Target[],
  { warmUpRounds, rounds, turnMs }: Pick<Settings, 'warmUpRounds' | 'rounds' | 'turnMs'>,
): Promise<Load[]> {
  const autocannon = loadPeer<(options: object) => Promise<LoadTestResult>>('autocannon');
  const results = targets.map((): LoadTestResult[] => []);
  for (let round = -warmUpRounds; round < rounds; round++) {
    for (const [index, target] of targets.entries()) {
      // autocannon stops only when it takes a sample.
      const result = await autocannon({
        ...target,
        duration: turnMs / 1000,
        sampleInt: Math.min(turnMs, 100),
      });
      assert.equal(
        result.errors + result.non2xx + result.mismatches,
        0,
        `Some requests to ${target.url} failed.`,
      );
      if (round >= 0) results[index].push(result);
    }
  }
  return results.map(all => ({
    rate: median(all.map(({ requests, start, finish }) => (1000 * requests.total) / (+finish - +start))),
    p99: median(all.map(({ latency }) => latency.p99)),
  }));
}
