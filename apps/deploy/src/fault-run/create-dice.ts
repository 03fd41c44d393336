import { hash } from 'node:crypto';

/** Gives a whole number from 0 to `sides` - 1. */
export type Dice = (sides: number) => number;

export function createDice(seed: string): Dice {
  let throws = 0;
  return sides => hash('sha256', `${seed}/${throws++}`, 'buffer').readUInt32BE() % sides;
}
