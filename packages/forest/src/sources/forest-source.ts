import type { Caller, ColumnType, Operator, Row } from '@coppice/core';
import type { AggregateResult, Loose } from '@coppice/customizer';
import type { Aggregation } from '../query/aggregation';
import type { Filter, PaginatedFilter } from '../query/filter';
import type { Projection } from '../query/projection';

// The part of Forest Admin's interface for data sources that Coppice uses, from its guide to writing one.

export interface ForestColumn {
  readonly type: 'Column';
  readonly columnType: ColumnType;
  readonly enumValues?: readonly string[];
  readonly defaultValue?: unknown;
  readonly filterOperators?: Iterable<Operator> | null;
  readonly isPrimaryKey?: boolean;
  readonly isReadOnly?: boolean;
  readonly isSortable?: boolean;
  readonly validation?: readonly { readonly operator: Operator }[] | null;
}

export interface ForestRelation {
  readonly type: 'ManyToOne' | 'OneToOne' | 'OneToMany' | 'ManyToMany';
  readonly foreignCollection: string;
  readonly foreignKey: string;
  readonly foreignKeyTarget: string;
  readonly originKey: string;
  readonly originKeyTarget: string;
  readonly throughCollection: string;
}

export interface ForestCollection {
  readonly name: string;
  readonly dataSource?: ForestSource | null;
  readonly nativeDriver?: unknown;
  readonly schema: {
    readonly fields: Readonly<Record<string, ForestColumn | ForestRelation>>;
    readonly countable?: boolean;
    readonly searchable?: boolean;
    readonly segments?: readonly string[];
    readonly charts?: readonly string[];
    readonly actions?: Readonly<Record<string, { readonly scope: 'Single' | 'Bulk' | 'Global' }>>;
    readonly aggregationCapabilities?: {
      readonly supportGroups?: boolean;
      readonly supportedDateOperations?: ReadonlySet<string>;
    };
  };
  list(caller: Caller, filter: PaginatedFilter, projection: Projection): Promise<Row[]>;
  aggregate?(
    caller: Caller,
    filter: Filter,
    aggregation: Aggregation,
    limit?: number,
  ): Promise<AggregateResult[]>;
  create?(caller: Caller, records: Row[]): Promise<Row[]>;
  update?(caller: Caller, filter: Filter, patch: Row): Promise<unknown>;
  delete?(caller: Caller, filter: Filter): Promise<unknown>;
  execute?(caller: Caller, action: string, values: Row, filter: Filter): Promise<Loose>;
  getForm?(caller: Caller, action: string, values: Row, filter: Filter, details: object): Promise<Loose[]>;
  renderChart?(caller: Caller, chart: string, id: readonly unknown[]): Promise<unknown>;
}

export interface ForestSource {
  readonly collections: readonly ForestCollection[];
  readonly schema?: { readonly charts?: readonly string[] };
  getCollection(name: string): ForestCollection;
  renderChart?(caller: Caller, chart: string): Promise<unknown>;
}
