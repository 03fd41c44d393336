import {
  createPredicate,
  matchKeys,
  matchRecords,
  operandOf,
  type Operator,
  POSITIVE_FORM,
  quote,
  type Row,
} from '@coppice/core';
import { canonicalizerFor, type Loose } from '@coppice/customizer';
import { Projection } from './projection';
import { columnAt, type Described, nestPath, unnesterOf } from './values';

export type Aggregator = 'And' | 'Or';

export type PlainConditionTree =
  | { field: string; operator: Operator; value?: Loose }
  | { aggregator: Aggregator; conditions: PlainConditionTree[] };

type Tree = ConditionTree | PlainConditionTree;

const OPPOSITES = new Map(
  Object.entries(POSITIVE_FORM).flatMap(([negative, positive]) => [
    [negative, positive],
    [positive, negative],
  ]) as [Operator, Operator][],
);

/** A condition, with the methods that Forest Admin documents. */
export abstract class ConditionTree {
  abstract inverse(): ConditionTree;
  abstract replaceLeafs(handler: (leaf: ConditionTreeLeaf) => Tree, bind?: unknown): ConditionTree;
  abstract replaceLeafsAsync(
    handler: (leaf: ConditionTreeLeaf) => Promise<Tree>,
    bind?: unknown,
  ): Promise<ConditionTree>;
  abstract someLeaf(handler: (leaf: ConditionTreeLeaf) => unknown): boolean;
  abstract match(record: object, collection?: Described, timezone?: string): boolean;
  abstract toPlainObject(): PlainConditionTree;

  get projection(): Projection {
    const paths: string[] = [];
    this.forEachLeaf(({ field }) => paths.push(field));
    return new Projection().union(paths);
  }

  forEachLeaf(handler: (leaf: ConditionTreeLeaf) => unknown): void {
    this.someLeaf(leaf => void handler(leaf));
  }

  everyLeaf(handler: (leaf: ConditionTreeLeaf) => unknown): boolean {
    return !this.someLeaf(leaf => !handler(leaf));
  }

  apply<R extends object>(records: readonly R[], collection?: Described, timezone?: string): R[] {
    return records.filter(record => this.match(record, collection, timezone));
  }

  replaceFields(handler: (field: string) => string): ConditionTree {
    return this.replaceLeafs(leaf => leaf.override({ field: handler(leaf.field) }));
  }

  nest(prefix?: string | null): ConditionTree {
    return this.replaceFields(field => nestPath(prefix, field));
  }

  unnest(): ConditionTree {
    return this.replaceFields(unnesterOf(this.projection));
  }
}

export class ConditionTreeLeaf extends ConditionTree {
  constructor(
    public field: string,
    public operator: Operator,
    public value?: Loose,
  ) {
    super();
  }

  override(changes: Partial<Pick<ConditionTreeLeaf, 'field' | 'operator' | 'value'>>): ConditionTreeLeaf {
    const { field, operator, value } = { ...this.toPlainObject(), ...changes };
    return new ConditionTreeLeaf(field, operator, value);
  }

  inverse(): ConditionTree {
    const operator = OPPOSITES.get(this.operator);
    if (operator) return this.override({ operator });
    throw new Error(`The operator ${quote(this.operator)} has no opposite.`);
  }

  replaceLeafs(handler: (leaf: ConditionTreeLeaf) => Tree, bind?: unknown): ConditionTree {
    return toConditionTree(handler.call(bind, this));
  }

  async replaceLeafsAsync(
    handler: (leaf: ConditionTreeLeaf) => Promise<Tree>,
    bind?: unknown,
  ): Promise<ConditionTree> {
    return toConditionTree(await handler.call(bind, this));
  }

  someLeaf(handler: (leaf: ConditionTreeLeaf) => unknown): boolean {
    return Boolean(handler(this));
  }

  match(record: object, collection?: Described, timezone = 'UTC'): boolean {
    const { operator } = this;
    const { columnType, values } = columnAt(collection, this.field, [record as Row]);
    const canonical = canonicalizerFor({ columnType });
    const operand = operandOf(operator);
    const value =
      operand === 'value'
        ? canonical(this.value)
        : operand === 'values'
          ? this.value.map(canonical)
          : this.value;
    return createPredicate({ operator, value }, columnType, timezone)(values[0]);
  }

  toPlainObject(): { field: string; operator: Operator; value?: Loose } {
    return { field: this.field, operator: this.operator, value: this.value };
  }
}

export class ConditionTreeBranch extends ConditionTree {
  conditions: ConditionTree[];

  /** Coppice's own `Not`, which a scope may put in a filter, matches where none of its conditions do. */
  constructor(
    public aggregator: Aggregator,
    conditions: readonly Tree[],
  ) {
    super();
    this.conditions = conditions.map(toConditionTree);
  }

  inverse(): ConditionTree {
    if (this.isNot) return new ConditionTreeBranch('Or', this.conditions);
    return new ConditionTreeBranch(
      this.aggregator === 'And' ? 'Or' : 'And',
      this.conditions.map(tree => tree.inverse()),
    );
  }

  replaceLeafs(handler: (leaf: ConditionTreeLeaf) => Tree, bind?: unknown): ConditionTree {
    return new ConditionTreeBranch(
      this.aggregator,
      this.conditions.map(tree => tree.replaceLeafs(handler, bind)),
    );
  }

  async replaceLeafsAsync(
    handler: (leaf: ConditionTreeLeaf) => Promise<Tree>,
    bind?: unknown,
  ): Promise<ConditionTree> {
    return new ConditionTreeBranch(
      this.aggregator,
      await Promise.all(this.conditions.map(tree => tree.replaceLeafsAsync(handler, bind))),
    );
  }

  someLeaf(handler: (leaf: ConditionTreeLeaf) => unknown): boolean {
    return this.conditions.some(tree => tree.someLeaf(handler));
  }

  match(record: object, collection?: Described, timezone?: string): boolean {
    const matches = (tree: ConditionTree): boolean => tree.match(record, collection, timezone);
    return this.aggregator === 'And'
      ? this.conditions.every(matches)
      : this.conditions.some(matches) !== this.isNot;
  }

  toPlainObject(): PlainConditionTree {
    return { aggregator: this.aggregator, conditions: this.conditions.map(tree => tree.toPlainObject()) };
  }

  private get isNot(): boolean {
    return (this.aggregator as string) === 'Not';
  }
}

/** Takes plain data, and the trees of Forest Admin's own toolkit. */
export function toConditionTree(tree: Loose): ConditionTree {
  if (tree instanceof ConditionTree) return tree;
  return tree.conditions
    ? new ConditionTreeBranch(tree.aggregator, tree.conditions)
    : new ConditionTreeLeaf(tree.field, tree.operator, tree.value);
}

type Operands = (Tree | null | undefined | readonly Tree[])[];

function combine(aggregator: Aggregator, operands: Operands): ConditionTree {
  const trees = operands
    .flat()
    .flatMap(tree => (tree ? toConditionTree(tree) : []))
    .flatMap(tree =>
      tree instanceof ConditionTreeBranch && tree.aggregator === aggregator ? tree.conditions : tree,
    );
  return trees.length === 1 ? trees[0] : new ConditionTreeBranch(aggregator, trees);
}

const primaryKeyOf = ({ fields }: Described['schema']): string[] =>
  Object.keys(fields).filter(name => fields[name].isPrimaryKey);

export const ConditionTreeFactory = {
  MatchAll: null,
  MatchNone: new ConditionTreeBranch('Or', []) as ConditionTree,
  fromPlainObject: (tree: PlainConditionTree): ConditionTree => tree && toConditionTree(tree),
  intersect: (...trees: Operands): ConditionTree => combine('And', trees),
  union: (...trees: Operands): ConditionTree => combine('Or', trees),
  matchIds: (schema: Described['schema'], ids: readonly (readonly unknown[])[]): ConditionTree =>
    toConditionTree(matchKeys(primaryKeyOf(schema), ids)),
  matchRecords: (schema: Described['schema'], records: readonly Row[]): ConditionTree =>
    toConditionTree(matchRecords(primaryKeyOf(schema), records)),
};
