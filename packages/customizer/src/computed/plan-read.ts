import {
  type Call,
  columnsOf,
  type Hop,
  isToOne,
  pathPrefix,
  type Projection,
  resolvePath,
  type ResolvedPath,
  type Row,
} from '@coppice/core';
import { type Edge, planSteps, type Step, toEdges } from '@coppice/model';
import { type ComputedAddition, draftOf, type LoaderAddition } from '../blueprint/draft';
import type { Stack } from '../stack';
import { handlerStep } from './handler-step';
import { relationStep } from './relation-step';

export interface ReadStep {
  readonly name: string;
  readonly dependencies: readonly string[];
  /** The relations from the records that were listed to those that this step is about. */
  readonly hops: readonly Hop[];
  /** The name of the to-many relation that it loads, if it loads one. */
  readonly toMany?: string;
  /** Left out by columns and joins, which a statement brings: they only hold their place in the order. */
  readonly run?: (call: Call, records: Row[]) => void | Promise<void>;
}

export interface ReadPlan {
  /** The projection of the main statement. */
  readonly columns: Projection;
  readonly steps: readonly ReadStep[];
}

/**
 * One graph spans the collections: a node is a path from the collection being read, so `address:label`
 * depends on `address:city`, and that on the relation `address`.
 */
interface Node extends ResolvedPath {
  readonly prefix: string;
  readonly role: 'column' | 'join' | 'load' | 'handler';
}

function nodeAt({ graph, drafts }: Stack, collection: string, path: string): Node {
  const resolved = resolvePath(graph, collection, path);
  const { field, hops, owner, name } = resolved;
  const isServed = draftOf(drafts, owner.name).served.has(name);
  const prefix = pathPrefix(hops);
  if (field.type === 'Column') return { ...resolved, prefix, role: isServed ? 'column' : 'handler' };
  return { ...resolved, prefix, role: isServed && isToOne(field) ? 'join' : 'load' };
}

function additionAt({ drafts }: Stack, { owner, name }: Node): ComputedAddition | LoaderAddition {
  return draftOf(drafts, owner.name).additions.get(name) as ComputedAddition | LoaderAddition;
}

function edgesFrom(stack: Stack, node: Node): Edge[] {
  const { role, field, prefix } = node;
  let own: readonly Edge[] = [];
  if (role === 'handler') own = additionAt(stack, node).edges;
  else if (role === 'load' && field.type !== 'Column') own = toEdges(field.localFields);
  const parent = prefix ? toEdges([prefix.slice(0, -1)]) : [];
  return [...parent, ...own.map(edge => ({ ...edge, name: prefix + edge.name }))];
}

/** A record that no column is asked of must still be seen to exist. */
function anyColumn({ drafts }: Stack, collection: string): string {
  const { schema } = draftOf(drafts, collection).stored;
  return schema.primaryKey[0] ?? columnsOf(schema)[0][0];
}

/** Each statement's columns, by its prefix: '' for the main one, and one more for each relation that is loaded. */
function assignColumns(
  stack: Stack,
  collection: string,
  nodes: ReadonlyMap<string, Node>,
): Map<string, string[]> {
  const statements = new Map<string, string[]>([['', []]]);
  for (const [path, { role }] of nodes) if (role === 'load') statements.set(`${path}:`, []);

  function fetch(path: string, hops: readonly Hop[]): void {
    let count = hops.length;
    while (!statements.has(pathPrefix(hops.slice(0, count)))) count--;
    const prefix = pathPrefix(hops.slice(0, count));
    statements.get(prefix)?.push(path.slice(prefix.length));
  }

  const hasColumn = (prefix: string): boolean =>
    [...nodes.values()].some(node => node.role === 'column' && node.prefix.startsWith(prefix));
  for (const [path, { role, hops, field }] of nodes) {
    if (role === 'column') fetch(path, hops);
    if (role === 'join' && field.type !== 'Column' && !hasColumn(`${path}:`))
      fetch(`${path}:${field.foreignFields[0]}`, hops);
  }
  if (statements.get('')?.length === 0) statements.set('', [anyColumn(stack, collection)]);
  return statements;
}

function runOf(
  stack: Stack,
  step: Step,
  node: Node,
  statements: ReadonlyMap<string, string[]>,
): ReadStep['run'] {
  const { role, field, name, owner, prefix } = node;
  if (role === 'load' && field.type !== 'Column') {
    return relationStep(stack, {
      name,
      relation: field,
      path: step.name,
      columns: statements.get(`${step.name}:`) ?? [],
    });
  }
  if (role !== 'handler') return undefined;
  const dependencies = step.dependencies
    .filter(path => path.startsWith(prefix))
    .map(path => path.slice(prefix.length));
  return handlerStep(stack, {
    collection: owner.name,
    name,
    addition: additionAt(stack, node),
    prefix,
    dependencies,
    subfields: step.subfields,
  });
}

/** Rewrites a projection into the columns to fetch, and the steps that make the rest from those. */
export function planRead(stack: Stack, collection: string, projection: Projection): ReadPlan {
  const steps = planSteps(toEdges(projection), path => edgesFrom(stack, nodeAt(stack, collection, path)));
  const nodes = new Map(steps.map(({ name }) => [name, nodeAt(stack, collection, name)]));
  const statements = assignColumns(stack, collection, nodes);
  return {
    columns: Object.freeze(statements.get('') ?? []),
    steps: steps.map(step => {
      const node = nodes.get(step.name) as Node;
      return {
        name: step.name,
        dependencies: step.dependencies,
        hops: node.hops,
        toMany: node.role === 'load' && !isToOne(node.field) ? node.name : undefined,
        run: runOf(stack, step, node, statements),
      };
    }),
  };
}
