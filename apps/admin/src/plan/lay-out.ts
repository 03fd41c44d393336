import type { PlanStep } from '../api/types';

export interface GraphNode {
  path: string;
  kind: 'stored' | 'handler' | 'loader';
  needs: string[];
  column: number;
  row: number;
}

/** Puts each field to the right of all that it needs, and as nearly level with them as there is room for. */
export function layOut(steps: readonly PlanStep[]): Map<string, GraphNode> {
  const handlers = new Map(steps.flatMap(step => (step.field ? [[step.field, step] as const] : [])));
  const nodes = new Map<string, GraphNode>();
  const nextFree: number[] = [];

  function place(path: string): GraphNode {
    const known = nodes.get(path);
    if (known) return known;
    const step = handlers.get(path);
    const needs = step?.dependencies ?? [];
    const inputs = needs.map(place);
    const column = Math.max(step ? 0 : -1, ...inputs.map(input => input.column)) + 1;
    const level = inputs.reduce((sum, input) => sum + input.row, 0) / (inputs.length || 1);
    const row = Math.max(level, nextFree[column] ?? 0);
    nextFree[column] = row + 1;
    const node: GraphNode = {
      path,
      kind: step ? (step.kind as GraphNode['kind']) : 'stored',
      needs,
      column,
      row,
    };
    nodes.set(path, node);
    return node;
  }

  for (const path of handlers.keys()) place(path);
  return nodes;
}

/** The field, with all that it needs and all that needs it. */
export function lineageOf(nodes: ReadonlyMap<string, GraphNode>, path: string): Set<string> {
  const above = new Set([path]);
  const below = new Set([path]);
  for (const each of above) for (const need of nodes.get(each)?.needs ?? []) above.add(need);
  // The map lists a field after all that it needs.
  for (const node of nodes.values()) if (node.needs.some(need => below.has(need))) below.add(node.path);
  return new Set([...above, ...below]);
}
