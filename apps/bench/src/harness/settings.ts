import { sizeOf, type Size } from '../shop/tables';

export interface Settings {
  readonly serverUrl: string;
  readonly size: Size;
  readonly largeSize: Size;
  readonly largeTableRows: number;
  /** Before the rounds of a quick workload, a contender makes this many calls, unless that takes too long. */
  readonly warmUpCalls: number;
  /** In each round, every contender takes one turn. Warm-up rounds come first, and are not measured. */
  readonly warmUpRounds: number;
  readonly rounds: number;
  /** About how long a contender's turn lasts. */
  readonly turnMs: number;
  readonly loadSeconds: number;
  /** How long each server is loaded in a turn, where PostGraphile takes part. */
  readonly peerTurnMs: number;
  readonly tableCount: number;
}

export const FULL = {
  size: sizeOf(20_000),
  largeSize: sizeOf(200_000),
  largeTableRows: 10_000_000,
  warmUpCalls: 20_000,
  warmUpRounds: 5,
  rounds: 5,
  turnMs: 250,
  loadSeconds: 2,
  peerTurnMs: 1000,
  tableCount: 400,
};

/** Enough to check that the contenders agree. The timings mean nothing at this size. */
export const TINY = {
  size: sizeOf(300),
  largeSize: sizeOf(900),
  largeTableRows: 1000,
  warmUpCalls: 0,
  warmUpRounds: 0,
  rounds: 1,
  turnMs: 1,
  loadSeconds: 1,
  peerTurnMs: 200,
  tableCount: 10,
};
