import { CoppiceError } from '@coppice/core';
import { afterCustomizations, type Customizer, type UnknownSchema } from '@coppice/customizer';
import { createSampler } from './database/create-sampler';
import type { Finding } from './finding';
import { infer } from './infer';
import { checkExceptions, checkOptions, type ConventionsOptions } from './options';
import { summarize } from './print/summarize';

const latest = new WeakMap<object, readonly Finding[]>();

const handled = new WeakSet<object>();

/** What `conventions` last inferred for an agent, doubtful guesses included. */
export const findingsOf = (agent: object): readonly Finding[] => latest.get(agent) ?? [];

function apply(agent: Customizer, { collection, call: [method, ...args] }: Finding): void {
  if (method === 'removeCollection') return void agent.removeCollection(collection);
  const customizer = agent.getCollection(collection);
  Reflect.apply(customizer[method], customizer, args);
}

/**
 * Infers what an application's ORM knows and its database does not say: relations, timestamps, generated ids, soft
 * delete and secrets. It runs after all other customizations, and leaves alone what those have declared.
 *
 * @example
 * agent.use(conventions, { softDelete: false, except: ['users.api_key'] });
 */
export function conventions<S = UnknownSchema>(
  agent: Customizer<S>,
  collection: unknown,
  options: ConventionsOptions = {},
): void {
  if (collection !== null)
    throw new CoppiceError('invalid_setup', 'Use conventions on the agent, not on a collection.');
  checkOptions(options);
  afterCustomizations(agent, 'the conventions', async (configs, { announce }) => {
    // `--auto` must not overrule the options with which a config has used it.
    if (handled.has(configs)) return;
    handled.add(configs);
    const earlier = latest.get(agent);
    // A later migration may drop what an exception names, and that must not stop the agent.
    if (!earlier) checkExceptions(options, configs);
    const findings = await infer(configs, options, createSampler());
    for (const finding of findings) if (!finding.doubt) apply(agent as Customizer, finding);
    latest.set(agent, findings);
    const summary = summarize(findings);
    if (!earlier || summary !== summarize(earlier)) announce?.(summary);
  });
}
