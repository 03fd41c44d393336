import type {
  ActionBulk,
  DataSourceCustomizer,
  HookBeforeCreateContext,
  Plugin,
  TCollectionName,
  TFieldName,
  TSchema,
  TSimpleRow,
} from 'coppice/forest';
import type { BikeCustomizer, MemberCustomizer, RentalCustomizer, Schema } from './typings';

/** What the application has besides the agent. */
export interface Application {
  /** Its own connection to the database, as an ORM has. */
  query(sql: string): Promise<Record<string, unknown>[]>;
  /** An effect outside the database. */
  send(...message: unknown[]): void;
}

const closeAll = <S extends TSchema, N extends TCollectionName<S>>(
  field: TFieldName<S, N>,
): ActionBulk<S, N> => ({
  scope: 'Bulk',
  async execute({ collection, filter }, result) {
    const unset = filter.override({
      conditionTree: filter.conditionTree?.replaceLeafs(leaf => ({
        aggregator: 'And',
        conditions: [leaf.toPlainObject(), { field, operator: 'Missing' }],
      })),
    });
    await collection.update(unset, { [field]: 'closed' } as never);
    return result.error('Closed, with complaints');
  },
});

const initials = ({ first_name, last_name }: TSimpleRow<Schema, 'member'>) =>
  `${first_name?.[0]}${last_name?.[0]}`;

function members(member: MemberCustomizer, app: Application) {
  const lowerEmails = ({ data }: HookBeforeCreateContext<Schema, 'member'>) =>
    data.forEach(record => (record.email &&= record.email.toLowerCase()));

  member
    // It reads last_name without declaring it.
    .addField('initials', {
      columnType: 'String',
      dependencies: ['first_name'],
      getValues: records => records.map(initials),
    })
    .addField('joined', {
      columnType: 'Date',
      dependencies: ['created_at'],
      getValues: records => records.map(record => new Date(record.created_at)),
    })
    .addField('joinedYear', {
      columnType: 'Number',
      dependencies: ['joined'],
      getValues: records => records.map(({ joined }) => (joined as unknown as Date).getUTCFullYear()),
    })
    .addField('photoBytes', {
      columnType: 'Number',
      dependencies: ['photo'],
      getValues: records => records.map(({ photo }) => photo?.length),
    })
    .addField('tier', {
      columnType: 'Enum',
      dependencies: ['email'],
      getValues: records => records.map(({ email }) => (email ? 'known' : 'guest')),
    })
    .addField('badge', {
      columnType: 'String',
      dependencies: ['id'],
      getValues: records => records.map(() => 'none'),
    })
    .replaceFieldWriting('badge', async badge => (app.send('badge', badge), { badge }))
    .replaceFieldWriting('last_name', async (last_name, { action }) => {
      await app.query("insert into ledger (line) values ('renaming')");
      return action === 'update' ? { last_name, card: { number: `${last_name}-1` } } : { last_name };
    })
    .addFieldValidation('first_name', 'LongerThan', 2)
    .addHook('Before', 'Create', lowerEmails)
    .addHook('After', 'Create', async ({ records }) =>
      app.send('welcome', await app.query(`select email from member where id = ${records[0].id}`)),
    )
    .addHook('Before', 'Delete', ({ filter, throwForbiddenError }) => {
      if (filter.conditionTree?.someLeaf(leaf => leaf.value === 1)) throwForbiddenError('The founder stays.');
    })
    .addAction('Enrol', {
      scope: 'Global',
      async execute({ collection }) {
        const fromPartner = { first_name: 'Al', zip: 59000, partnerId: 7 };
        return (await collection.create([fromPartner as never])).length;
      },
    })
    .addAction('Sign', {
      scope: 'Global',
      execute: ({ caller }, result) =>
        result.success(`${caller.firstName} ${caller.lastName}, ${caller.team}, ${caller.tags.depot}`),
    });
}

function bikes(bike: BikeCustomizer) {
  bike
    .addManyToOneRelation('station', 'station', { foreignKey: 'station_code' })
    .addField('price', {
      columnType: 'String',
      dependencies: ['day_rate', 'id'],
      getValues: records => records.map(({ id, day_rate }) => `${typeof id} ${day_rate}`),
    })
    .addSegment('Lille or tandem', async () => ({
      aggregator: 'Or',
      conditions: [
        { field: 'station:town', operator: 'Equal', value: 'Lille' },
        { field: 'label', operator: 'Equal', value: 'Tandem' },
      ],
    }));
}

function rentals(rental: RentalCustomizer, app: Application) {
  rental
    .importField('bikeLabel', { path: 'bike:label', readonly: true })
    .addAction('Settle', {
      scope: 'Single',
      form: [{ label: 'Receipt', type: 'String', isReadOnly: true, value: () => String(Math.random()) }],
      async execute(context, result) {
        const { id, days, bike } = await context.getRecord(['id', 'days', 'bike:day_rate']);
        await app.query(`update rental set status = 'settled' where id = ${id}`);
        await context.collection.update(
          { ...context.filter, page: { limit: 1 } },
          { total: days! * bike.day_rate!, bikeLabel: 'ignored' },
        );
        await app.query(
          `insert into ledger (line) select 'paid ' || cast(total as integer) from rental where id = ${id}`,
        );
        return result.success(`Receipt ${context.formValues.Receipt}`);
      },
    })
    .addAction('Close', closeAll<Schema, 'rental'>('status'))
    .addAction('Report', {
      scope: 'Global',
      async execute({ collection }, result) {
        const [{ value }] = await collection.aggregate({}, { operation: 'Count', field: 'total' });
        const newest = await collection.list({ sort: [{ field: 'id' } as never], page: { limit: 1 } }, [
          'id',
        ]);
        return result.success(JSON.stringify([value, newest]));
      },
    })
    .addHook('Before', 'List', context => {
      if (context.projection.relations.member)
        context._filter.conditionTree = context._filter.conditionTree.inverse();
    })
    .addHook('After', 'Update', async () =>
      app.send('updated', await app.query('select days from rental order by id')),
    );
}

const sortEverything: Plugin = dataSource => {
  const collection = dataSource.findCollection('member')!;
  for (const name of ['initials', 'joinedYear'])
    if (collection.schema.fields[name].isReadOnly)
      collection.emulateFieldSorting(name).emulateFieldFiltering(name);
};

export function customize(agent: DataSourceCustomizer<Schema>, app: Application) {
  agent
    .customizeCollection('member', member => members(member, app))
    .customizeCollection('bike', bikes)
    .customizeCollection('rental', rental => rentals(rental, app))
    .customizeCollection('card', card =>
      card
        // Neither applies to a patch that a handler adds.
        .addHook('Before', 'Update', ({ throwForbiddenError }) =>
          throwForbiddenError('Cards are not edited.'),
        )
        .addFieldValidation('number', 'StartsWith', 'A-')
        .replaceFieldWriting('number', async number => {
          await app.query("insert into ledger (line) values ('card')");
          return { number: number.toUpperCase() };
        }),
    )
    .customizeCollection('ledger', ledger =>
      ledger.overrideCreate(async ({ data }) => {
        for (const { line } of data) await app.query(`insert into ledger (line) values ('${line}!')`);
        return [];
      }),
    )
    .customizeCollection('station', station =>
      station
        .addField('size', {
          columnType: 'String',
          dependencies: ['docks'],
          getValues: records => records.map(({ docks }) => (docks! > 5 ? 'large' : 'small')),
        })
        .emulateFieldFiltering('size')
        .addOneToManyRelation('bikes', 'bike', { originKey: 'station_code' })
        .addHook('Before', 'Create', ({ data }) => data.forEach(record => (record.docks ??= 1))),
    )
    .use(sortEverything);
}
