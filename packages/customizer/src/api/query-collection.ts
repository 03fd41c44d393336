import {
  type Aggregation,
  type Call,
  type CollectionSchema,
  CoppiceError,
  type Filter,
  inSavepoint,
  type PlanStep,
  type Query,
  quote,
  type Row,
  runInAmbientTransaction,
} from '@coppice/core';
import type { Loose, LooseRecord } from '../typing/loose';
import type { FilterPath, Groups, Path, Projection, Selected } from '../typing/paths';
import type { Patch, StoredRecord } from '../typing/records';
import type { CollectionName, OwnName } from '../typing/schema';
import type { ActionResult } from './action-result';
import type { DecoratedCollection } from './decorated-collection';
import type { FormElement } from './form';
import { publicSchema, type SchemaDescription } from './public-schema';
import type { AggregateQuery, AggregateResult, ListFilter, Plan, RecordFilter } from './query-types';

/** Starts an operation for application code, and supplies its `Call`. `writesTo` names the collection of a write or an action. */
export type Dispatch = <T>(operation: (call: Call) => Promise<T>, writesTo?: string) => Promise<T>;

export interface RawDriver {
  /** @example await nativeDriver.rawQuery('select id from product where price > :least', { least: 100 }); */
  rawQuery(
    sql: string,
    replacements?: LooseRecord | readonly unknown[],
    options?: { syntax?: 'bind' | 'replacements' },
  ): Promise<LooseRecord[]>;
}

const descriptions = new WeakMap<CollectionSchema, SchemaDescription>();

/** The query interface: a collection as the application and its handlers use it. */
export class QueryCollection<in out S = Loose, in out N extends CollectionName<S> = Loose> {
  readonly #name: string;
  readonly #getTarget: () => DecoratedCollection;
  readonly #dispatchAsGiven: Dispatch;

  /** @internal */
  constructor(name: string, getTarget: () => DecoratedCollection, dispatch: Dispatch) {
    this.#name = name;
    this.#getTarget = getTarget;
    this.#dispatchAsGiven = dispatch;
  }

  #dispatch<T>(operation: (call: Call) => Promise<T>, writesTo?: string): Promise<T> {
    return this.#dispatchAsGiven(call => runInAmbientTransaction(call, operation), writesTo);
  }

  /** Looked up for each use, so that a collection which the application keeps follows migrations. */
  get #target(): DecoratedCollection {
    return this.#getTarget();
  }

  get name(): OwnName<N> {
    return this.#name as OwnName<N>;
  }

  get schema(): SchemaDescription {
    const { schema } = this.#target;
    let description = descriptions.get(schema);
    if (!description) descriptions.set(schema, (description = publicSchema(schema)));
    return description;
  }

  /** For SQL of your own, on this collection's database and in the current transaction. */
  get nativeDriver(): RawDriver {
    const { nativeDriver, name } = this.#target;
    if (!nativeDriver)
      throw new CoppiceError('invalid_query', `The source of ${quote(name)} has no native driver.`);
    if (nativeDriver.own) return nativeDriver.own as RawDriver;
    return {
      rawQuery: (...statement) => {
        const run = (call: Call): Promise<Row[]> => nativeDriver(call).rawQuery(...statement);
        // Use a savepoint: the SQL may write, and in PostgreSQL even a caught error aborts the transaction.
        return this.#dispatch(call => (call.transaction ? inSavepoint(call, run) : run(call)));
      },
    };
  }

  /**
   * The records that match, with these paths and no others.
   *
   * @example
   * await customers.list({ page: { limit: 10 } }, ['id', 'address:city']);
   */
  list<P extends string, F extends string = never, O extends string = never>(
    filter: ListFilter<FilterPath<S, N, F>, Path<S, N, O>>,
    projection: Projection<S, N, P>,
  ): Promise<Selected<S, N, P>[]> {
    return this.#dispatch<Loose>(call =>
      this.#target.list({ ...call, keepsComputedValues: true }, filter as Query, projection),
    );
  }

  /**
   * One row for each group, largest value first.
   *
   * @example
   * await products.aggregate({}, { operation: 'Sum', field: 'stock', groups: [{ field: 'category:name' }] });
   */
  aggregate<F extends string = never, A extends string = never, G extends string = never>(
    filter: RecordFilter<FilterPath<S, N, F>>,
    aggregation: AggregateQuery<Path<S, N, A>, Path<S, N, G>>,
    limit?: number,
  ): Promise<AggregateResult<Groups<S, N, G>>[]> {
    return this.#dispatch<Loose>(call =>
      this.#target.aggregate(call, filter as Filter, aggregation as Aggregation, limit),
    );
  }

  /**
   * Stores all of the records or none, and resolves to them as stored, in order.
   *
   * @example
   * const [{ id }] = await customers.create([{ first_name: 'Ada', address: { city: 'Paris' } }]);
   */
  create(records: readonly Patch<S, N>[]): Promise<StoredRecord<S, N>[]> {
    return this.#write<Loose>(call => this.#target.create(call, records as readonly Row[]));
  }

  /**
   * Patches every record that matches.
   *
   * @example
   * await customers.update({ conditionTree: { field: 'id', operator: 'Equal', value: 1 } }, { job: 'pilot' });
   */
  async update<F extends string = never>(
    filter: RecordFilter<FilterPath<S, N, F>>,
    patch: Patch<S, N>,
  ): Promise<void> {
    await this.#write(call => this.#target.update(call, filter as Filter, patch as Row));
  }

  /**
   * Removes every record that matches.
   *
   * @example
   * await orders.delete({ conditionTree: { field: 'status', operator: 'Equal', value: 'cancelled' } });
   */
  async delete<F extends string = never>(filter: RecordFilter<FilterPath<S, N, F>>): Promise<void> {
    await this.#write(call => this.#target.delete(call, filter as Filter));
  }

  /**
   * Runs an action on the records that match.
   *
   * @example
   * await orders.execute('Refund', { Reason: 'late' }, filter);
   */
  execute<F extends string = never>(
    action: string,
    formValues: LooseRecord = {},
    filter: RecordFilter<FilterPath<S, N, F>> = {},
  ): Promise<ActionResult> {
    return this.#dispatch(
      call => this.#target.execute(call, action, formValues, filter as Filter),
      this.#name,
    );
  }

  /**
   * An action's form, as it stands for these values.
   *
   * @example
   * await orders.getForm('Refund', { Reason: 'late' }, filter);
   */
  getForm<F extends string = never>(
    action: string,
    formValues?: LooseRecord,
    filter: RecordFilter<FilterPath<S, N, F>> = {},
  ): Promise<FormElement[]> {
    return this.#dispatch(call =>
      this.#target.getForm(call, action, { values: formValues as Row }, filter as Filter),
    );
  }

  /**
   * What `list` would do, without sending a statement or computing a field.
   *
   * @example
   * const { steps } = await customers.explain({}, ['label']);
   */
  async explain<P extends string, F extends string = never, O extends string = never>(
    filter: ListFilter<FilterPath<S, N, F>, Path<S, N, O>>,
    projection: Projection<S, N, P>,
  ): Promise<Plan> {
    const steps: PlanStep[] = [];
    const trace = { planOnly: true, add: (step: PlanStep) => void steps.push(step) };
    await this.#dispatch(call => this.#target.list({ ...call, trace }, filter as Query, projection));
    return { steps };
  }

  #write<T>(operation: (call: Call) => Promise<T>): Promise<T> {
    return this.#dispatch(call => inSavepoint({ ...call, allowsPartialWrite: true }, operation), this.#name);
  }
}
