import { evaluateEdge, toSubfields } from './selectors';
import { sortGraph } from './sort-graph';
import type { Edge } from './to-edges';

export interface Step {
  name: string;
  /** The selectors of everything that needs this step, without `true` and duplicates. */
  subfields: unknown[];
  /** Only the dependencies that are switched on. */
  dependencies: string[];
}

/** The steps that `requests` need, each once, dependencies first and otherwise in declaration order. */
export function planSteps(requests: readonly Edge[], edgesOf: (name: string) => readonly Edge[]): Step[] {
  const edges = new Map<string, readonly Edge[]>();
  const reachable = sortGraph(namesOf(requests), name => {
    const outgoing = edgesOf(name);
    edges.set(name, outgoing);
    return namesOf(outgoing);
  });

  // Dependents are visited last to first, so each one's selectors go in front of those already there.
  const inboxes = new Map<string, unknown[]>();
  const requested = routeSelectors(requests, []);
  const steps = new Map<string, Step>();
  for (const name of reachable.reverse()) {
    if (!requested.has(name) && !inboxes.has(name)) continue;
    const subfields = toSubfields([...(requested.get(name) ?? []), ...(inboxes.get(name) ?? [])]);
    const sent = routeSelectors(edges.get(name) ?? [], subfields);
    for (const [target, selectors] of sent) inboxes.set(target, selectors.concat(inboxes.get(target) ?? []));
    steps.set(name, { name, subfields, dependencies: [...sent.keys()] });
  }

  // Sorted anew so that an edge which is switched off has no say in the order.
  const order = sortGraph(requested.keys(), name => steps.get(name)?.dependencies ?? []);
  return order.flatMap(name => steps.get(name) ?? []);
}

/** The selectors for each target that is switched on. */
export function routeSelectors(
  edges: readonly Edge[],
  subfields: readonly unknown[],
): Map<string, unknown[]> {
  const sent = new Map<string, unknown[]>();
  for (const edge of edges) {
    const selectors = evaluateEdge(edge, subfields);
    if (selectors.length > 0) sent.set(edge.name, (sent.get(edge.name) ?? []).concat(selectors));
  }
  return sent;
}

export function namesOf(edges: readonly Edge[]): string[] {
  return edges.map(edge => edge.name);
}
