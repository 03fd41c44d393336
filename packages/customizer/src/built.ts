import { type Catalog, CoppiceError, type Limits } from '@coppice/core';
import type { Blueprint } from './blueprint/blueprint';

/** What an agent's customizations have come to. */
export interface Built {
  readonly blueprint: Blueprint;
  /** The collections as callers with every right see them. */
  readonly catalog: Catalog;
  readonly limits: Limits;
}

// Kept beside the agents, because a method for this would be part of their public type.
const byAgent = new WeakMap<object, Built>();

export function rememberBuilt(agent: object, built: Built): void {
  byAgent.set(agent, built);
}

export function builtOf(agent: object): Built {
  const built = byAgent.get(agent);
  if (built) return built;
  throw new CoppiceError('not_started', 'The agent has not started. Await agent.start() first.');
}
