import { type ColumnType, type Operator, OPERATORS, quote } from '@coppice/core';
import { checkAction } from './actions/check-action';
import * as declare from './blueprint/declare-fields';
import {
  type Addition,
  type BinaryMode,
  type Draft,
  type FieldSettings,
  type Hook,
  type Overrides,
  settingsOf,
} from './blueprint/draft';
import { expectFunction, expectName, expectOneOf, mistake, placeOf } from './blueprint/mistakes';
import { previewSchema } from './blueprint/preview-schema';
import type { Workshop } from './blueprint/workshop';
import type { Customizer, Plugin } from './customizer';
import type {
  HookContext,
  HookPosition,
  HookType,
  OverrideContext,
  RecordChartContext,
} from './face/contexts';
import type * as Definitions from './face/definitions';
import type { Awaitable, Loose, UnknownSchema } from './face/loose';
import { publicSchema, type SchemaDescription } from './face/public-schema';
import type { SortOrder } from './face/query-types';
import type { DependencyList, Path } from './typing/paths';
import type { PartialRecord } from './typing/records';
import type {
  CollectionName,
  FieldName,
  MemberName,
  OwnName,
  PrimaryKey,
  Related,
  ToManyName,
} from './typing/schema';

/** The decorators know no schema: what the compiler has checked is checked again when the agent starts. */
const loosen = (typed: unknown): Loose => typed;

/** Reshapes one collection. Calls may come in any order, and use the names from before any renaming. */
export class CollectionCustomizer<in out S = UnknownSchema, in out N extends CollectionName<S> = Loose> {
  readonly name: OwnName<N>;
  readonly #customizer: Customizer<S>;
  readonly #workshop: Workshop;

  /** @internal */
  constructor(customizer: Customizer<S>, workshop: Workshop, name: string) {
    this.name = name as OwnName<N>;
    this.#customizer = customizer;
    this.#workshop = workshop;
  }

  /** The collection as the customizations before this one have left it. */
  get schema(): SchemaDescription {
    const draft = this.#workshop.draft(this.name);
    return publicSchema(previewSchema(this.#workshop.drafts, draft));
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
    return this.#add(name, () => declare.computedField(loosen(definition)));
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
   * customer.addRollup('spent', { relation: 'purchases', operation: 'Sum', field: 'amount' });
   */
  addRollup<R extends ToManyName<S, N>, A extends string = never, F extends string = never>(
    name: string,
    definition: Definitions.RollupDefinition<R, Path<S, Related<S, N, R>, A>, Path<S, Related<S, N, R>, F>>,
  ): this {
    return this.#add(name, () => declare.rollup(definition));
  }

  /**
   * Adds a field that is an SQL expression. Values in it are bound.
   *
   * @example
   * purchase.addSqlField('gross', { columnType: 'Number', sql: (sql, ref) => sql`${ref('amount')} * ${1.2}` });
   */
  addSqlField(name: string, definition: Definitions.SqlFieldDefinition<S, N>): this {
    return this.#add(name, () => declare.sqlField(loosen(definition)));
  }

  /** @example customer.importField('city', { path: 'address:city' }); */
  importField<P extends string>(name: string, definition: Definitions.ImportDefinition<Path<S, N, P>>): this {
    return this.#add(name, () => declare.importedField(definition));
  }

  /** @example customer.addManyToOneRelation('lead', 'lead', { foreignKey: 'email', foreignKeyTarget: 'email' }); */
  addManyToOneRelation<To extends CollectionName<S>>(
    name: string,
    foreignCollection: To,
    definition: Definitions.ForeignKeyDefinition<FieldName<S, N>, FieldName<S, To>>,
  ): this {
    return this.#add(name, () => declare.manyToOne(this.#workshop.draft(foreignCollection), definition));
  }

  /** @example customer.addOneToOneRelation('card', 'card', { originKey: 'customer_id' }); */
  addOneToOneRelation<To extends CollectionName<S>>(
    name: string,
    foreignCollection: To,
    definition: Definitions.OriginKeyDefinition<FieldName<S, To>, FieldName<S, N>>,
  ): this {
    return this.#add(name, draft =>
      declare.oneTo('OneToOne', draft, this.#workshop.draft(foreignCollection), definition),
    );
  }

  /** @example customer.addOneToManyRelation('tickets', 'ticket', { originKey: 'customer_id' }); */
  addOneToManyRelation<To extends CollectionName<S>>(
    name: string,
    foreignCollection: To,
    definition: Definitions.OriginKeyDefinition<FieldName<S, To>, FieldName<S, N>>,
  ): this {
    return this.#add(name, draft =>
      declare.oneTo('OneToMany', draft, this.#workshop.draft(foreignCollection), definition),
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
    const workshop = this.#workshop;
    return this.#add(name, draft =>
      declare.manyToMany(
        draft,
        workshop.draft(foreignCollection),
        workshop.draft(throughCollection),
        definition,
      ),
    );
  }

  /** @example address.addExternalRelation('stations', { schema: { code: 'String' }, listRecords: ({ id }) => near(id) }); */
  addExternalRelation<
    const T extends Readonly<Record<string, ColumnType>>,
    const D extends DependencyList = PrimaryKey<S, N>[],
  >(name: string, definition: Definitions.ExternalRelationDefinition<S, N, D, T>): this {
    return this.#add(name, draft => declare.externalRelation(draft, loosen(definition)));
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
      if (handler !== null) expectFunction('A write handler', handler);
      settings.writer = loosen(handler);
    });
  }

  /** @example address.addFieldValidation('city', 'LongerThan', 2); */
  addFieldValidation(name: FieldName<S, N>, operator: Operator, value?: unknown): this {
    return this.#set(name, settings => {
      expectOneOf('operator', operator, OPERATORS);
      settings.rules.push({ operator, value });
    });
  }

  /** Lets callers leave a field empty, for a handler or the database to fill. */
  setFieldNullable(name: FieldName<S, N>): this {
    return this.#set(name, settings => (settings.isNullable = true));
  }

  /** Shows a Binary field as text. @example user.replaceFieldBinaryMode('avatar', 'datauri'); */
  replaceFieldBinaryMode(name: FieldName<S, N>, mode: BinaryMode): this {
    return this.#set(name, settings => {
      expectOneOf('binary mode', mode, ['datauri', 'hex']);
      settings.binaryMode = mode;
    });
  }

  /**
   * Says a condition on a field in terms of others, so that it stays in SQL. Operators that follow from it come too.
   *
   * @example
   * customer.replaceFieldOperator('surname', 'Equal', value => ({ field: 'last_name', operator: 'Equal', value }));
   */
  replaceFieldOperator<F extends string = never>(
    name: FieldName<S, N>,
    operator: Operator,
    handler: Definitions.OperatorHandler<S, N, Path<S, N, F>>,
  ): this {
    return this.#set(name, settings => {
      expectOneOf('operator', operator, OPERATORS);
      expectFunction('An operator’s handler', handler);
      settings.operators.set(operator, handler);
    });
  }

  /** Serves one operator by computing the field for record after record. */
  emulateFieldOperator(name: FieldName<S, N>, operator: Operator): this {
    return this.#set(name, settings => {
      expectOneOf('operator', operator, OPERATORS);
      settings.operators.set(operator, null);
    });
  }

  /** Serves every operator that is not replaced by computing the field for record after record. */
  emulateFieldFiltering(name: FieldName<S, N>): this {
    return this.#set(name, settings => (settings.emulatesFiltering = true));
  }

  /** @example customer.replaceFieldSorting('fullName', [{ field: 'last_name', ascending: true }]); */
  replaceFieldSorting<F extends string = never>(name: FieldName<S, N>, sort: SortOrder<Path<S, N, F>>): this {
    return this.#set(name, settings => {
      if (!Array.isArray(sort)) throw mistake('A sort must be a list of { field, ascending }.');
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
      expectName('The new name', newName);
      const isRenamedAgain = !(name in this.schema.fields);
      const [original = name] =
        (isRenamedAgain && [...renames].find(([, current]) => current === name)) || [];
      renames.set(original, newName);
    });
  }

  /** Hides fields from callers. Customizations can still use them. */
  removeField(...names: MemberName<S, N>[]): this {
    for (const name of names) this.#change(name, draft => draft.removals.add(name));
    return this;
  }

  /** @example address.replaceSearch(value => ({ field: 'zip', operator: 'StartsWith', value })); */
  replaceSearch<F extends string = never>(handler: Definitions.SearchHandler<S, N, Path<S, N, F>>): this {
    return this.#change('search', draft => {
      expectFunction('A search handler', handler);
      draft.search = handler;
    });
  }

  disableSearch(): this {
    return this.#change('search', draft => (draft.search = 'disabled'));
  }

  /** Leaves the total out of lists, for a table that is too large to count. */
  disableCount(): this {
    return this.#change('count', draft => (draft.isCountable = false));
  }

  /** @example purchase.addSegment('Unpaid', { field: 'status', operator: 'NotEqual', value: 'paid' }); */
  addSegment<F extends string = never>(
    name: string,
    definition: Definitions.SegmentDefinition<S, N, Path<S, N, F>>,
  ): this {
    return this.#change(name, draft => declare.addNamed('segment', draft.segments, name, definition));
  }

  /** @example customer.addHook('After', 'Create', context => context.afterCommit(() => welcome(context.records))); */
  addHook<P extends HookPosition, T extends HookType>(
    position: P,
    type: T,
    handler: (context: HookContext<P, T, S, N>) => unknown,
  ): this {
    return this.#change('hook', draft => {
      expectOneOf('hook position', position, ['Before', 'After']);
      expectOneOf('hook type', type, ['List', 'Create', 'Update', 'Delete', 'Aggregate']);
      expectFunction('A hook', handler);
      draft.hooks.push({ position, type, run: handler as Hook['run'] });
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

  /** @example purchase.overrideDelete(context => context.collection.update(context.filter, { status: 'deleted' })); */
  overrideDelete(handler: (context: OverrideContext<'Delete', S, N>) => unknown): this {
    return this.#override({ Delete: loosen(handler) });
  }

  /**
   * Adds something that callers can do to records, in one transaction.
   *
   * @example
   * purchase.addAction('Refund', {
   *   scope: 'Single',
   *   execute: context => context.collection.update(context.filter, { status: 'refunded' }),
   * });
   */
  addAction(name: string, definition: Definitions.ActionDefinition<S, N>): this {
    return this.#change(name, draft => {
      checkAction(definition);
      declare.addNamed('action', draft.actions, name, definition);
    });
  }

  /** @example customer.addChart('Spent', async (context, result) => result.value((await context.getRecord(['spent'])).spent)); */
  addChart(name: string, handler: Definitions.ChartHandler<RecordChartContext<S, N>>): this {
    return this.#change(name, draft => {
      expectFunction('A chart', handler);
      declare.addNamed('chart', draft.charts, name, handler);
    });
  }

  /** @example customer.use(timestamps, { field: 'updated_at' }); */
  use<Options = undefined>(plugin: Plugin<Options, S, N>, options?: Options): this {
    this.#workshop.add(`a plugin of ${quote(this.name)}`, () =>
      plugin(this.#customizer, this, options as Options),
    );
    return this;
  }

  #change(name: string, change: (draft: Draft) => unknown): this {
    this.#workshop.add(placeOf(this.name, String(name)), () => change(this.#workshop.draft(this.name)));
    return this;
  }

  #add(name: string, make: (draft: Draft) => Addition): this {
    return this.#change(name, draft => declare.addTo(draft, name, make(draft)));
  }

  #set(name: string, change: (settings: FieldSettings) => unknown): this {
    return this.#change(name, draft => {
      expectName('A field’s name', name);
      change(settingsOf(draft, name));
    });
  }

  #override(overrides: Overrides): this {
    return this.#change('override', draft => {
      for (const handler of Object.values(overrides)) expectFunction('An override', handler);
      Object.assign(draft.overrides, overrides);
    });
  }
}
