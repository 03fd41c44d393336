import { createHash } from 'node:crypto';

export interface Random {
  /** From 0, included, to 1. */
  fraction(): number;
  chance(probability: number): boolean;
  /** Both ends are included. */
  between(least: number, most: number): number;
  pick<T>(items: readonly T[]): T;
  /** Favours the first items, as sales favour a few products and a few customers. */
  pickPopular<T>(items: readonly T[]): T;
}

/** The same seed gives the same draws, so every copy of the demo has the same people in it. */
export function createRandom(seed: string): Random {
  let draws = 0;
  const fraction = (): number =>
    createHash('sha256').update(`${seed}:${draws++}`).digest().readUInt32BE() / 2 ** 32;

  return {
    fraction,
    chance: probability => fraction() < probability,
    between: (least, most) => least + Math.floor(fraction() * (most - least + 1)),
    pick: items => items[Math.floor(fraction() * items.length)],
    pickPopular: items => items[Math.floor(fraction() ** 1.6 * items.length)],
  };
}
