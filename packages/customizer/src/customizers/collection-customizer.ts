import { type ColumnType, kindOf, OPERATORS, quote } from '@coppice/core';
import type {
  HookContext,
  HookPosition,
  HookType,
  OverrideContext,
  RecordChartContext,
} from '../api/contexts';
import type * as Definitions from '../api/definitions';
import type { CollectionDisplay } from '../api/display';
import { publicSchema, type SchemaDescription } from '../api/public-schema';
import type { Operator, SortOrder } from '../api/query-types';
import { checkAction } from '../checks/check-action';
import {
  assertFunction,
  assertName,
  assertOneOf,
  assertOptions,
  qualifiedName,
  setupError,
} from '../checks/setup-errors';
import {
  type AddedField,
  type BinaryMode,
  type CollectionConfig,
  type FieldSettings,
  type Hook,
  type Overrides,
  settingsOf,
} from '../schema/collection-config';
import * as columns from '../schema/declare-columns';
import * as declare from '../schema/declare-fields';
import * as relations from '../schema/declare-relations';
import { mergeDisplay } from '../schema/display';
import { previewSchema } from '../schema/preview-schema';
import { setSoftDelete } from '../schema/soft-delete';
import type { Awaitable, Loose, UnknownSchema } from '../typing/loose';
import type { DependencyList, FilterPath, Path } from '../typing/paths';
import type { PartialRecord } from '../typing/records';
import type {
  CollectionName,
  FieldName,
  MemberName,
  OwnName,
  PrimaryKey,
  Related,
  ToManyName,
} from '../typing/schema';
import type { CustomizationQueue } from './customization-queue';
import type { Customizer, Plugin } from './customizer';

/**
 * Drops a definition's compile-time schema. The decorators are untyped, and validate names when the agent
 * starts.
 */
const loosen = (typed: unknown): Loose => typed;

/**
 * Customizes one collection. Calls may come in any order, and use the field names from before any renaming.
 */
export class CollectionCustomizer<in out S = UnknownSchema, in out N extends CollectionName<S> = Loose> {
  readonly name: OwnName<N>;
  readonly #customizer: Customizer<S>;
  readonly #queue: CustomizationQueue;

  /** @internal */
  constructor(customizer: Customizer<S>, queue: CustomizationQueue, name: string) {
    this.name = name as OwnName<N>;
    this.#customizer = customizer;
    this.#queue = queue;
  }

  /** The collection's schema, with the customizations before this call applied. */
  get schema(): SchemaDescription {
    const config = this.#queue.config(this.name);
    return publicSchema(previewSchema(this.#queue.configs, config), config.isLenient);
  }

  /**
   * Adds a computed field. Its handler runs once for each batch of records.
   *
   * @example
   * customer.addField('label', {
   *   columnType: 'String',
   *   dependencies: ['first_name', 'address:city'],
   *   getValues: records => records.map(r => `${r.first_name} of ${r.address?.city}`),
   * });
   */
  addField<
    const D extends DependencyList,
    const T extends Definitions.DeclaredType,
    Choice extends string = string,
  >(name: string, definition: Definitions.FieldDefinition<S, N, D, T, Choice>): this {
    return this.#add(name, config => declare.computedField(config, loosen(definition)));
  }

  /**
   * Adds a batched look-up that fields can depend on, and that callers never see.
   *
   * @example
   * customer.addLoader('check', { dependencies: ['email'], key: r => r.email, load: emails => verify(emails) });
   */
  addLoader<const D extends DependencyList, Key>(
    name: string,
    definition: Definitions.LoaderDefinition<S, N, D, Key>,
  ): this {
    return this.#add(name, () => declare.loader(loosen(definition)));
  }

  /**
   * Adds an aggregate of a to-many relation, which the database computes, filters and sorts.
   *
   * @example
   * customer.addRollup('lastOrder', { relation: 'orders', operation: 'Max', field: 'placed_at' });
   */
  addRollup<R extends ToManyName<S, N>, A extends string = never, F extends string = never>(
    name: string,
    definition: Definitions.RollupDefinition<
      R,
      Path<S, Related<S, N, R>, A>,
      FilterPath<S, Related<S, N, R>, F>
    >,
  ): this {
    return this.#add(name, () => declare.rollup(definition));
  }

  /**
   * Adds a field that is an SQL expression. Values in it are bound.
   *
   * @example
   * product.addSqlField('gross', { columnType: 'Number', sql: (sql, ref) => sql`${ref('price')} * ${1.2}` });
   */
  addSqlField(name: string, definition: Definitions.SqlFieldDefinition<S, N>): this {
    return this.#add(name, () => declare.sqlField(loosen(definition)));
  }

  /** @example customer.importField('city', { path: 'address:city' }); */
  importField<P extends string>(name: string, definition: Definitions.ImportDefinition<Path<S, N, P>>): this {
    return this.#add(name, config => declare.importedField(config, definition));
  }

  /** @example customer.addManyToOneRelation('lead', 'lead', { foreignKey: 'email', foreignKeyTarget: 'email' }); */
  addManyToOneRelation<To extends CollectionName<S>>(
    name: string,
    foreignCollection: To,
    definition: Definitions.ForeignKeyDefinition<FieldName<S, N>, FieldName<S, To>> &
      Definitions.ReferenceOptions,
  ): this {
    return this.#change(name, config =>
      relations.addManyToOne(config, name, this.#queue.config(foreignCollection), definition),
    );
  }

  /**
   * Adds a many-to-one for each collection that a key may refer to, named after both: `commentable_post`.
   *
   * @example
   * comment.addPolymorphicRelation('commentable', {
   *   typeField: 'commentable_type',
   *   foreignKey: 'commentable_id',
   *   targets: { posts: 'Post', videos: 'Video' },
   *   inverse: 'comments',
   * });
   */
  addPolymorphicRelation(
    name: string,
    definition: Definitions.PolymorphicDefinition<FieldName<S, N>, CollectionName<S>>,
  ): this {
    return this.#change(name, config =>
      relations.addPolymorphic(config, name, definition, target => this.#queue.config(target)),
    );
  }

  /** @example customer.addOneToOneRelation('card', 'card', { originKey: 'customer_id' }); */
  addOneToOneRelation<To extends CollectionName<S>>(
    name: string,
    foreignCollection: To,
    definition: Definitions.OriginKeyDefinition<FieldName<S, To>, FieldName<S, N>>,
  ): this {
    return this.#add(name, config =>
      relations.oneTo('OneToOne', config, this.#queue.config(foreignCollection), definition),
    );
  }

  /** @example customer.addOneToManyRelation('tickets', 'ticket', { originKey: 'customer_id' }); */
  addOneToManyRelation<To extends CollectionName<S>>(
    name: string,
    foreignCollection: To,
    definition: Definitions.OriginKeyDefinition<FieldName<S, To>, FieldName<S, N>>,
  ): this {
    return this.#add(name, config =>
      relations.oneTo('OneToMany', config, this.#queue.config(foreignCollection), definition),
    );
  }

  /** @example customer.addManyToManyRelation('clubs', 'club', 'member', { originKey: 'customer_id', foreignKey: 'club_id' }); */
  addManyToManyRelation<To extends CollectionName<S>, Through extends CollectionName<S>>(
    name: string,
    foreignCollection: To,
    throughCollection: Through,
    definition: Definitions.OriginKeyDefinition<FieldName<S, Through>, FieldName<S, N>> &
      Definitions.ForeignKeyDefinition<FieldName<S, Through>, FieldName<S, To>>,
  ): this {
    const queue = this.#queue;
    return this.#add(name, config =>
      relations.manyToMany(
        config,
        queue.config(foreignCollection),
        queue.config(throughCollection),
        definition,
      ),
    );
  }

  /** @example address.addExternalRelation('stations', { schema: { code: 'String' }, listRecords: ({ id }) => near(id) }); */
  addExternalRelation<
    const T extends Readonly<Record<string, ColumnType>>,
    const D extends DependencyList = PrimaryKey<S, N>[],
  >(name: string, definition: Definitions.ExternalRelationDefinition<S, N, D, T>): this {
    return this.#add(name, config => declare.externalRelation(config, loosen(definition)));
  }

  /**
   * Turns a write to a field into a patch on the record and its related records. Null makes it read-only.
   *
   * @example
   * customer.replaceFieldWriting('job', job => ({ job, portfolio: { title: job } }));
   */
  replaceFieldWriting<F extends FieldName<S, N>, Result extends Definitions.WriteResult<S, N>>(
    name: F,
    handler: Definitions.WriteHandler<S, N, F, Result> | null,
  ): this {
    return this.#set(name, settings => {
      if (handler !== null) assertFunction('A write handler', handler);
      settings.writer = loosen(handler);
    });
  }

  /** @example address.addFieldValidation('city', 'LongerThan', 2); */
  addFieldValidation(name: FieldName<S, N>, operator: Operator, value?: unknown): this {
    return this.#set(name, settings => {
      assertOneOf('operator', operator, OPERATORS);
      settings.rules.push({ operator, value });
    });
  }

  /** Lets callers leave a field empty, for a handler or the database to fill. */
  setFieldNullable(name: FieldName<S, N>): this {
    return this.#set(name, settings => (settings.isNullable = true));
  }

  /**
   * Fills in the time of a record's creation and of its last update, unless the write gives another.
   *
   * @example
   * order.setTimestamps({ created: 'created_at', updated: 'updated_at' });
   */
  setTimestamps(definition: Definitions.TimestampsDefinition<FieldName<S, N>>): this {
    return this.#change('timestamps', config => columns.setTimestamps(config, definition));
  }

  /**
   * Counts a field up on every update, so that the application's optimistic locking notices the change.
   *
   * @example
   * order.setLockVersion('lock_version');
   */
  setLockVersion(name: FieldName<S, N>): this {
    return this.#change(name, config => columns.setLockVersion(config, name));
  }

  /**
   * Fills a field in when a new record leaves it out.
   *
   * @example
   * order.setFieldGenerator('id', 'uuidv7').setFieldGenerator('number', () => `R${Date.now()}`);
   */
  setFieldGenerator<F extends FieldName<S, N>>(
    name: F,
    generator: Definitions.GeneratorName | Definitions.GeneratorHandler<S, N, F>,
  ): this {
    return this.#change(name, config => columns.setValueGenerator(config, name, loosen(generator)));
  }

  /**
   * Makes a delete set this date or flag. Such records are seen only in the segment "Deleted", and the action "Restore" brings them back.
   *
   * @example
   * order.setSoftDelete('deleted_at');
   */
  setSoftDelete(name: FieldName<S, N>, options?: Definitions.SoftDeleteOptions): this {
    return this.#change(name, config => setSoftDelete(config, name, options));
  }

  /**
   * Keeps a field's values from callers. They can write it only if it has a write handler.
   *
   * @example
   * user.setFieldSecret('password').replaceFieldWriting('password', async text => ({ password: await hash(text) }));
   */
  setFieldSecret(name: FieldName<S, N>): this {
    return this.#set(name, settings => (settings.isSecret = true));
  }

  /**
   * Limits a number or a text to some values, and labels them. Records keep their stored values.
   *
   * @example
   * post.setFieldEnum('status', { Draft: 0, Published: 1 });
   */
  setFieldEnum(name: FieldName<S, N>, values: Definitions.EnumDefinition): this {
    return this.#set(name, settings => (settings.choices = columns.choicesOf(values)));
  }

  /**
   * Says how the admin UI shows the collection. It changes no record, and no other reply of the API than the schema.
   *
   * @example
   * order.setDisplay({ label: 'Sales', fields: { total: { format: { type: 'money', currency: 'EUR' } } } });
   */
  setDisplay<F extends string = never>(
    display: CollectionDisplay<FieldName<S, N>, MemberName<S, N>, ToManyName<S, N>, Path<S, N, F>>,
  ): this {
    return this.#change(
      'display',
      config => (config.display = mergeDisplay(config.display, loosen(display))),
    );
  }

  /** Shows a Binary field as text. @example user.replaceFieldBinaryMode('avatar', 'datauri'); */
  replaceFieldBinaryMode(name: FieldName<S, N>, mode: BinaryMode): this {
    return this.#set(name, settings => {
      assertOneOf('binary mode', mode, ['datauri', 'hex']);
      settings.binaryMode = mode;
    });
  }

  /**
   * Rewrites a condition on a field into one on other fields, so that the database evaluates it. Operators
   * that can be derived from this one become available too.
   *
   * @example
   * customer.replaceFieldOperator('surname', 'Equal', value => ({ field: 'last_name', operator: 'Equal', value }));
   */
  replaceFieldOperator<F extends string = never>(
    name: FieldName<S, N>,
    operator: Operator,
    handler: Definitions.OperatorHandler<S, N, FilterPath<S, N, F>>,
  ): this {
    return this.#set(name, settings => {
      assertOneOf('operator', operator, OPERATORS);
      assertFunction('An operator’s handler', handler);
      settings.operators.set(operator, handler);
    });
  }

  /** Supports one operator by computing the field for each record and testing it in memory. */
  emulateFieldOperator(name: FieldName<S, N>, operator: Operator): this {
    return this.#set(name, settings => {
      assertOneOf('operator', operator, OPERATORS);
      settings.operators.set(operator, null);
    });
  }

  /**
   * Supports every operator that is not replaced, by computing the field for each record and testing it in
   * memory.
   */
  emulateFieldFiltering(name: FieldName<S, N>): this {
    return this.#set(name, settings => (settings.emulatesFiltering = true));
  }

  /** @example customer.replaceFieldSorting('fullName', [{ field: 'last_name', ascending: true }]); */
  replaceFieldSorting<F extends string = never>(name: FieldName<S, N>, sort: SortOrder<Path<S, N, F>>): this {
    return this.#set(name, settings => {
      if (!Array.isArray(sort)) throw setupError('A sort must be a list of { field, ascending }.');
      settings.sorting = sort;
    });
  }

  /** Sorts by computing the field for every record that matches. */
  emulateFieldSorting(name: FieldName<S, N>): this {
    return this.#set(name, settings => (settings.sorting = 'emulated'));
  }

  disableFieldSorting(name: FieldName<S, N>): this {
    return this.#set(name, settings => (settings.sorting = 'disabled'));
  }

  /** Changes the name that callers use. Customizations keep the old one. */
  renameField(name: MemberName<S, N>, newName: string): this {
    return this.#change(name, ({ renames }) => {
      assertName('The new name', newName);
      const isRenamedAgain = !(name in this.schema.fields);
      const [original = name] =
        (isRenamedAgain && [...renames].find(([, current]) => current === name)) || [];
      renames.set(original, newName);
    });
  }

  /** Hides fields from callers. Customizations can still use them. */
  removeField(...names: MemberName<S, N>[]): this {
    for (const name of names) this.#change(name, config => config.removals.add(name));
    return this;
  }

  /** @example address.replaceSearch(value => ({ field: 'postal_code', operator: 'StartsWith', value })); */
  replaceSearch<F extends string = never>(
    handler: Definitions.SearchHandler<S, N, FilterPath<S, N, F>>,
  ): this {
    return this.#change('search', config => {
      assertFunction('A search handler', handler);
      config.search = handler;
    });
  }

  disableSearch(): this {
    return this.#change('search', config => (config.search = 'disabled'));
  }

  /** Leaves the total out of lists, for a table that is too large to count. */
  disableCount(): this {
    return this.#change('count', config => (config.isCountable = false));
  }

  /** @example order.addSegment('Unpaid', { field: 'status', operator: 'NotEqual', value: 'paid' }); */
  addSegment<F extends string = never>(
    name: string,
    definition: Definitions.SegmentDefinition<S, N, FilterPath<S, N, F>>,
  ): this {
    return this.#change(name, config =>
      declare.addNamed('segment', config.segments, name, definition, config.isLenient),
    );
  }

  /** @example customer.addHook('After', 'Create', context => context.afterCommit(() => welcome(context.records))); */
  addHook<P extends HookPosition, T extends HookType>(
    position: P,
    type: T,
    handler: (context: HookContext<P, T, S, N>) => unknown,
    options: Definitions.HandlerOptions = {},
  ): this {
    return this.#change('hook', config => {
      assertOneOf('hook position', position, ['Before', 'After']);
      assertOneOf('hook type', type, ['List', 'Create', 'Update', 'Delete', 'Aggregate']);
      assertFunction('A hook', handler);
      assertOptions(options, ['transaction']);
      const { transaction } = options;
      if (transaction !== undefined && typeof transaction !== 'boolean')
        throw setupError('transaction must be true or false.');
      config.hooks.push({ position, type, transaction, run: handler as Hook['run'] });
    });
  }

  /**
   * Declares whether this collection's hooks, overrides, write handlers and actions may run for a preview. They must
   * then have no effect outside the database, except through `context.afterCommit`. It overrides the agent's option.
   *
   * @example
   * order.setSafeToPreview();
   */
  setSafeToPreview(isSafe = true): this {
    return this.#change('safeToPreview', config => {
      if (typeof isSafe !== 'boolean')
        throw setupError(`setSafeToPreview takes true or false, not ${kindOf(isSafe)}.`);
      config.isSafeToPreview = isSafe;
    });
  }

  /** @example user.overrideCreate(context => accounts.register(context.data)); */
  overrideCreate(
    handler: (context: OverrideContext<'Create', S, N>) => Awaitable<PartialRecord<S, N>[]>,
  ): this {
    return this.#override({ Create: loosen(handler) });
  }

  overrideUpdate(handler: (context: OverrideContext<'Update', S, N>) => unknown): this {
    return this.#override({ Update: loosen(handler) });
  }

  /** @example order.overrideDelete(context => context.collection.update(context.filter, { status: 'cancelled' })); */
  overrideDelete(handler: (context: OverrideContext<'Delete', S, N>) => unknown): this {
    return this.#override({ Delete: loosen(handler) });
  }

  /**
   * Adds something that callers can do to records, in one transaction.
   *
   * @example
   * order.addAction('Refund', {
   *   scope: 'Single',
   *   execute: context => context.collection.update(context.filter, { status: 'refunded' }),
   * });
   */
  addAction(name: string, definition: Definitions.ActionDefinition<S, N>): this {
    return this.#change(name, config => {
      checkAction(definition, config.isLenient);
      declare.addNamed('action', config.actions, name, definition, config.isLenient);
    });
  }

  /** @example customer.addChart('Spent', async (context, result) => result.value((await context.getRecord(['spent'])).spent)); */
  addChart(name: string, handler: Definitions.ChartHandler<RecordChartContext<S, N>>): this {
    return this.#change(name, config => {
      assertFunction('A chart', handler);
      declare.addNamed('chart', config.charts, name, handler);
    });
  }

  /** @example customer.use(timestamps, { field: 'updated_at' }); */
  use<Options = undefined>(plugin: Plugin<Options, S, N>, options?: Options): this {
    this.#queue.add(
      `a plugin of ${quote(this.name)}`,
      () => plugin(this.#customizer, this, options as Options),
      this.name,
    );
    return this;
  }

  /** Queues a change to the collection's config. `label` names the field or the feature in a set-up error. */
  #change(label: string, change: (config: CollectionConfig) => unknown): this {
    this.#queue.add(
      qualifiedName(this.name, String(label)),
      () => change(this.#queue.config(this.name)),
      this.name,
    );
    return this;
  }

  #add(name: string, make: (config: CollectionConfig) => AddedField): this {
    return this.#change(name, config => declare.addTo(config, name, make(config)));
  }

  #set(name: string, change: (settings: FieldSettings) => unknown): this {
    return this.#change(name, config => {
      assertName('A field’s name', name);
      change(settingsOf(config, name));
    });
  }

  #override(overrides: Overrides): this {
    return this.#change('override', config => {
      for (const handler of Object.values(overrides)) assertFunction('An override', handler);
      Object.assign(config.overrides, overrides);
    });
  }
}
