import { type Catalog, CoppiceError } from '@coppice/core';
import type { Blueprint } from '../blueprint/blueprint';
import { printSchema } from './print-schema';

// Kept beside the agents, because a method for this would be part of their public type.
const printers = new WeakMap<object, () => string>();

export function rememberSchema(agent: object, blueprint: Blueprint, published: Catalog): void {
  printers.set(agent, () => printSchema(blueprint, published));
}

/** The schema of an agent whose customizations have been applied, as TypeScript. */
export function printTypes(agent: object): string {
  const print = printers.get(agent);
  if (print) return print();
  throw new CoppiceError('not_started', 'The agent has not started. Await agent.start() first.');
}
