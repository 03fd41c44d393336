import type { Loose } from '@coppice/customizer';
import { type ConditionTree, type PlainConditionTree, toConditionTree } from './condition-tree';
import { Sort, type SortClause } from './sort';

export class Page {
  skip: number;
  limit: number | null;

  constructor(skip?: number | null, limit?: number | null) {
    this.skip = skip ?? 0;
    this.limit = limit ?? null;
  }

  apply<R>(records: readonly R[]): R[] {
    return records.slice(this.skip, this.limit === null ? undefined : this.skip + this.limit);
  }
}

export interface FilterParts {
  conditionTree?: ConditionTree | PlainConditionTree | null;
  search?: string | null;
  searchExtended?: boolean | null;
  segment?: string | null;
}

export interface PaginatedFilterParts extends FilterParts {
  sort?: readonly SortClause[] | null;
  page?: { skip?: number | null; limit?: number | null } | null;
}

/** Which records an operation is for. It keeps any other member that it is given, such as a cursor of Coppice's. */
export class Filter {
  declare conditionTree?: ConditionTree;
  declare search?: string | null;
  declare searchExtended?: boolean | null;
  declare segment?: string | null;

  constructor(parts: FilterParts = {}) {
    Object.assign(this, parts);
    if (parts.conditionTree) this.conditionTree = toConditionTree(parts.conditionTree);
  }

  get isNestable(): boolean {
    return !this.search && !this.segment;
  }

  override(parts: PaginatedFilterParts): this {
    return new (this.constructor as Loose)({ ...this, ...parts });
  }

  nest(prefix: string): this {
    if (!this.isNestable) throw new Error('A filter with a search or a segment cannot be nested.');
    return this.override({ conditionTree: this.conditionTree?.nest(prefix) });
  }
}

export class PaginatedFilter extends Filter {
  declare sort?: Sort;
  declare page?: Page;

  constructor(parts: PaginatedFilterParts = {}) {
    super(parts);
    if (parts.sort) this.sort = new Sort(...parts.sort);
    if (parts.page) this.page = new Page(parts.page.skip, parts.page.limit);
  }

  override nest(prefix: string): this {
    return super.nest(prefix).override({ sort: this.sort?.nest(prefix) });
  }
}
