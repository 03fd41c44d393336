import {
  type Call,
  columnsOf,
  type Hop,
  isToOne,
  localFieldsOf,
  pathPrefix,
  type Prefetch,
  type Projection,
  type ResolvedPath,
  resolvePath,
  type Row,
} from '@coppice/core';
import { type Edge, planSteps, type Step, toEdges } from '@coppice/model';
import { type ComputedField, configOf, type LoaderField } from '../../schema/collection-config';
import type { Stack } from '../../stack/stack';
import { handlerStep } from './handler-step';
import { relationStep } from './relation-step';

export interface ReadStep {
  readonly name: string;
  readonly dependencies: readonly string[];
  /** The relations from the records that were listed to those that this step is about. */
  readonly hops: readonly Hop[];
  /** The name of the to-many relation that it loads, if it loads one. */
  readonly toMany?: string;
  /** Absent for columns and joins, which a statement fetches. Such steps exist only to order the others. */
  readonly run?: (call: Call, records: Row[]) => void | Promise<void>;
}

export interface ReadPlan {
  /** The projection of the main statement. */
  readonly columns: Projection;
  readonly steps: readonly ReadStep[];
  /** The relations that the main statement may read too, in place of their steps. */
  readonly prefetch?: readonly Prefetch[];
}

/**
 * A node of the dependency graph, which spans collections. Each node is a path from the collection being
 * read: `address:label` depends on `address:city`, which depends on the relation `address`.
 */
interface Node extends ResolvedPath {
  readonly prefix: string;
  readonly kind: 'column' | 'join' | 'load' | 'handler';
}

function nodeAt({ internalCatalog, configs }: Stack, collection: string, path: string): Node {
  const resolved = resolvePath(internalCatalog, collection, path);
  const { field, hops, owner, name } = resolved;
  const isNative = configOf(configs, owner.name).nativeFields.has(name);
  const prefix = pathPrefix(hops);
  if (field.type === 'Column') return { ...resolved, prefix, kind: isNative ? 'column' : 'handler' };
  return { ...resolved, prefix, kind: isNative && isToOne(field) ? 'join' : 'load' };
}

function addedFieldAt({ configs }: Stack, { owner, name }: Node): ComputedField | LoaderField {
  return configOf(configs, owner.name).addedFields.get(name) as ComputedField | LoaderField;
}

function edgesFrom(stack: Stack, node: Node): Edge[] {
  const { kind, field, prefix } = node;
  let own: readonly Edge[] = [];
  if (kind === 'handler') own = addedFieldAt(stack, node).edges;
  else if (kind === 'load' && field.type !== 'Column') own = toEdges(localFieldsOf(field));
  const parent = prefix ? toEdges([prefix.slice(0, -1)]) : [];
  return [...parent, ...own.map(edge => ({ ...edge, name: prefix + edge.name }))];
}

/** A column to select when the projection needs none, since a statement must select something. */
function anyColumn({ configs }: Stack, collection: string): string {
  const { schema } = configOf(configs, collection).stored;
  return schema.primaryKey[0] ?? columnsOf(schema)[0][0];
}

/**
 * The columns of each statement, by path prefix: '' for the main statement, and one for each separately
 * loaded relation.
 */
function assignColumns(
  stack: Stack,
  collection: string,
  nodes: ReadonlyMap<string, Node>,
): Map<string, string[]> {
  const statements = new Map<string, string[]>([['', []]]);
  for (const [path, { kind }] of nodes) if (kind === 'load') statements.set(`${path}:`, []);

  function fetch(path: string, hops: readonly Hop[]): void {
    let count = hops.length;
    while (!statements.has(pathPrefix(hops.slice(0, count)))) count--;
    const prefix = pathPrefix(hops.slice(0, count));
    statements.get(prefix)?.push(path.slice(prefix.length));
  }

  const hasColumn = (prefix: string): boolean =>
    [...nodes.values()].some(node => node.kind === 'column' && node.prefix.startsWith(prefix));
  for (const [path, { kind, hops, field }] of nodes) {
    if (kind === 'column') fetch(path, hops);
    if (kind === 'join' && field.type !== 'Column' && !hasColumn(`${path}:`))
      fetch(`${path}:${field.foreignFields[0]}`, hops);
  }
  if (statements.get('')?.length === 0) statements.set('', [anyColumn(stack, collection)]);
  return statements;
}

/** The collection's own one-to-many relations that its database can follow, and of which only columns are needed. */
function prefetchOf(
  { configs }: Stack,
  nodes: ReadonlyMap<string, Node>,
  statements: ReadonlyMap<string, string[]>,
): Prefetch[] | undefined {
  const prefetch = [...nodes.values()].flatMap(({ field, hops, owner, name }) => {
    const { source, nativeFields } = configOf(configs, owner.name);
    const columns = statements.get(`${name}:`) ?? [];
    const isNative = source.pushdown && nativeFields.has(name);
    return field.type === 'OneToMany' && hops.length === 0 && isNative && columns.length > 0
      ? { relation: name, columns }
      : [];
  });
  return prefetch.length > 0 ? prefetch : undefined;
}

function runOf(
  stack: Stack,
  step: Step,
  node: Node,
  statements: ReadonlyMap<string, string[]>,
): ReadStep['run'] {
  const { kind, field, name, owner, prefix } = node;
  if (kind === 'load' && field.type !== 'Column') {
    return relationStep(stack, {
      owner: owner.name,
      name,
      relation: field,
      path: step.name,
      columns: statements.get(`${step.name}:`) ?? [],
    });
  }
  if (kind !== 'handler') return undefined;
  const dependencies = step.dependencies
    .filter(path => path.startsWith(prefix))
    .map(path => path.slice(prefix.length));
  return handlerStep(stack, {
    collection: owner.name,
    name,
    addedField: addedFieldAt(stack, node),
    prefix,
    dependencies,
    subfields: step.subfields,
  });
}

/** Rewrites a projection into the columns to fetch and the steps that compute everything else. */
export function planRead(stack: Stack, collection: string, projection: Projection): ReadPlan {
  const steps = planSteps(toEdges(projection), path => edgesFrom(stack, nodeAt(stack, collection, path)));
  const nodes = new Map(steps.map(({ name }) => [name, nodeAt(stack, collection, name)]));
  const statements = assignColumns(stack, collection, nodes);
  return {
    columns: Object.freeze(statements.get('') ?? []),
    prefetch: prefetchOf(stack, nodes, statements),
    steps: steps.map(step => {
      const node = nodes.get(step.name) as Node;
      return {
        name: step.name,
        dependencies: step.dependencies,
        hops: node.hops,
        toMany: node.kind === 'load' && !isToOne(node.field) ? node.name : undefined,
        run: runOf(stack, step, node, statements),
      };
    }),
  };
}
