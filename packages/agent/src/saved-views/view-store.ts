import { hash } from 'node:crypto';
import {
  allOf,
  anyOf,
  type Call,
  type Collection,
  type ConditionTree,
  CoppiceError,
  type Filter,
  type Row,
} from '@coppice/core';
import type { ViewInput } from '../contract';
import { readViewInput } from './read-view-input';

/**
 * Stored rows must stay readable, so any change to what this file writes needs a new format number. Every format keeps
 * the meaning of `id`, `format`, `collection_hash` and `owner_hash`, and of a null `shared_with`.
 */
const FORMAT = 1;

const COLUMNS = Object.freeze(['id', 'format', 'owner_hash', 'author_hash', 'name', 'shared_with', 'state']);

export interface StoredView extends ViewInput {
  readonly id: string;
  /** The `identityOf` its creator, and of whoever last set its state. Null for a caller who has none. */
  readonly owner: string | null;
  readonly author: string | null;
}

const equal = (field: string, value: unknown): ConditionTree => ({ field, operator: 'Equal', value });

/** The view in a row, or the error that says why this version cannot read it. */
function decode(row: Row): StoredView | CoppiceError {
  if (row.format !== FORMAT) {
    return new CoppiceError(
      'refused',
      `This view is in format ${String(row.format)}, and this version of Coppice reads format ${FORMAT}. Upgrade it.`,
    );
  }
  try {
    const state: unknown = JSON.parse(row.state as string);
    const input = readViewInput({ name: row.name, sharedWith: row.shared_with, state }) as ViewInput;
    return {
      ...input,
      id: row.id as string,
      owner: row.owner_hash as string,
      author: row.author_hash as string,
    };
  } catch (cause) {
    return new CoppiceError('refused', "This view's row in the database is damaged.", { cause });
  }
}

function encode({ name, sharedWith, state, author }: StoredView): Row {
  return { name, shared_with: sharedWith, state: JSON.stringify(state), author_hash: author };
}

/** The saved views of one collection that are a caller's own, or shared with anyone. */
export class ViewStore {
  private readonly collectionHash: string;

  constructor(
    private readonly table: Collection,
    private readonly call: Call,
    private readonly collection: string,
    private readonly identity: string | null,
  ) {
    // A hash has a fixed length, which every engine can index.
    this.collectionHash = hash('sha256', collection);
  }

  async list(): Promise<(StoredView | CoppiceError)[]> {
    return (await this.table.list(this.call, this.filter(), COLUMNS)).map(decode);
  }

  /** Locks a view for a write. Throws if it cannot be read, so that it is never overwritten. */
  async lock(id: string): Promise<StoredView | undefined> {
    if (!/^[\da-f-]{36}$/.test(id)) return undefined;
    const [row] = await this.table.list(this.call, { ...this.filter(id), lock: true }, COLUMNS);
    const view = row && decode(row);
    if (view instanceof CoppiceError) throw view;
    return view;
  }

  async create(view: StoredView): Promise<void> {
    const { collection, collectionHash } = this;
    const fixed = {
      id: view.id,
      format: FORMAT,
      collection,
      collection_hash: collectionHash,
      owner_hash: view.owner,
    };
    await this.table.create(this.call, [{ ...fixed, ...encode(view) }]);
  }

  async update(view: StoredView): Promise<void> {
    await this.table.update(this.call, { conditionTree: equal('id', view.id) }, encode(view));
  }

  async delete({ id }: StoredView): Promise<void> {
    await this.table.delete(this.call, { conditionTree: equal('id', id) });
  }

  private filter(id?: string): Filter {
    const own = this.identity === null ? [] : [equal('owner_hash', this.identity)];
    return {
      conditionTree: allOf([
        equal('collection_hash', this.collectionHash),
        id === undefined ? undefined : equal('id', id),
        anyOf([...own, { field: 'shared_with', operator: 'Present' }]),
      ]),
    };
  }
}
