import { type Size, sizeOf } from './shop/tables';

export interface Settings {
  readonly server: string;
  readonly size: Size;
  readonly largeSize: Size;
  /** Turns for each contender that are not measured, and then those that are. */
  readonly warmUps: number;
  readonly rounds: number;
  /** About how long a contender's turn lasts. */
  readonly turnMs: number;
  readonly loadSeconds: number;
  readonly tables: number;
}

export const FULL = {
  size: sizeOf(20_000),
  largeSize: sizeOf(200_000),
  warmUps: 6,
  rounds: 7,
  turnMs: 400,
  loadSeconds: 3,
  tables: 400,
};

/** For the answers, and not the times. */
export const TINY = {
  size: sizeOf(300),
  largeSize: sizeOf(900),
  warmUps: 0,
  rounds: 1,
  turnMs: 1,
  loadSeconds: 1,
  tables: 10,
};
