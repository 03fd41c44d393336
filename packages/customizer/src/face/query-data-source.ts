import { getCollection } from '@coppice/core';
import type { ServedCollections } from '../served';
import type { UnknownSchema } from './loose';
import { type Dispatch, QueryCollection } from './query-collection';

/** Every collection, through the query interface. */
export class QueryDataSource<S = UnknownSchema> {
  readonly #collections: ServedCollections;
  readonly #dispatch: Dispatch;

  /** @internal */
  constructor(collections: ServedCollections, dispatch: Dispatch) {
    this.#collections = collections;
    this.#dispatch = dispatch;
  }

  get collections(): QueryCollection[] {
    return [...this.#collections.values()].map(collection => new QueryCollection(collection, this.#dispatch));
  }

  /** @example const customers = agent.dataSource.getCollection('customer'); */
  getCollection(name: keyof S & string): QueryCollection {
    return new QueryCollection(getCollection(this.#collections, name), this.#dispatch);
  }
}
