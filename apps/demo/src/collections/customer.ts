import type { CollectionCustomizer } from 'coppice';
import type { MailChecker } from '../mail-checker';
import { allOf, isSold } from '../sales';

/** Computed fields: on two columns, on another computed field, and on a field of a related record. */
function addNames(customer: CollectionCustomizer): void {
  customer
    .addField('full_name', {
      columnType: 'String',
      dependencies: ['first_name', 'last_name'],
      getValues: records => records.map(r => [r.first_name, r.last_name].filter(Boolean).join(' ')),
    })
    .addField('initials', {
      columnType: 'String',
      dependencies: ['full_name'],
      getValues: records => records.map(r => r.full_name.match(/(?<=^|\s)\p{L}/gu)?.join('')),
    })
    .addField('label', {
      columnType: 'String',
      dependencies: ['full_name', 'address:city'],
      getValues: records => records.map(r => (r.address ? `${r.full_name}, ${r.address.city}` : r.full_name)),
    })
    .emulateFieldFiltering('full_name')
    .replaceFieldSorting('full_name', [
      { field: 'first_name', ascending: true },
      { field: 'last_name', ascending: true },
    ]);
}

/**
 * Rollups run in the database, so they can be filtered and sorted. `spent_this_year` shows the alternative: a
 * computed field that runs its own query.
 */
function addSpending(customer: CollectionCustomizer): void {
  customer
    .addRollup('order_count', { relation: 'orders', operation: 'Count' })
    .addRollup('spent', {
      relation: 'orders',
      operation: 'Sum',
      field: 'total',
      conditionTree: isSold('status'),
    })
    .addField('spent_this_year', {
      columnType: 'Number',
      dependencies: ['id'],
      async getValues(records, { dataSource }) {
        const conditionTree = allOf(
          { field: 'customer_id', operator: 'In', value: records.map(r => r.id) },
          { field: 'placed_at', operator: 'PreviousYearToDate' },
          isSold('status'),
        );
        const sums = await dataSource
          .getCollection('order')
          .aggregate(
            { conditionTree },
            { operation: 'Sum', field: 'total', groups: [{ field: 'customer_id' }] },
          );

        const byCustomer = new Map(sums.map(({ group, value }) => [group.customer_id, value]));
        return records.map(r => byCustomer.get(r.id) ?? 0);
      },
    })
    .addSegment('Big spenders', { field: 'spent', operator: 'GreaterThan', value: 1000 })
    .addSegment('With a refund', { field: 'orders:status', operator: 'Equal', value: 'refunded' });
}

/** Two fields share one call to the outside service for a whole page. */
function addMailCheck(customer: CollectionCustomizer, mailChecker: MailChecker): void {
  customer
    .addLoader('mail_check', { dependencies: ['email'], key: r => r.email, load: mailChecker.check })
    .addField('email_is_deliverable', {
      columnType: 'Boolean',
      dependencies: ['mail_check'],
      getValues: records => records.map(r => r.mail_check?.deliverable),
    })
    .addField('email_provider', {
      columnType: 'String',
      dependencies: ['mail_check'],
      getValues: records => records.map(r => r.mail_check?.provider),
    });
}

/**
 * Writing `full_name` splits it into two columns. Writing `job` also sets the portfolio's title, whose own
 * handler then renames the file in `format`.
 */
function addWriting(customer: CollectionCustomizer): void {
  customer
    .replaceFieldWriting('full_name', fullName => {
      const [first, ...others] = (fullName ?? '').trim().split(/\s+/);
      return { first_name: first || null, last_name: others.join(' ') || null };
    })
    .replaceFieldWriting('job', job => (job ? { job, portfolio: { title: `${job} portfolio` } } : { job }));
}

/** A list of names that stands for the `tags` relation. Writing it creates the tags that are new, and relinks the rest. */
function addTagNames(customer: CollectionCustomizer): void {
  customer
    .addField('tag_names', {
      columnType: ['String'],
      dependencies: ['tags:name'],
      getValues: records => records.map(r => r.tags.map((tag: { name: string }) => tag.name)),
    })
    .replaceFieldWriting('tag_names', async (given, { dataSource }) => {
      const names = new Set<string>((given ?? []).map((name: string) => name.trim()).filter(Boolean));
      const tag = dataSource.getCollection('tag');
      const all = await tag.list({}, ['id', 'name']);
      const fresh = [...names].filter(name => !all.some(other => other.name === name));
      all.push(...(await tag.create(fresh.map(name => ({ name })))));

      const ids = (isNamed: boolean): number[] =>
        all.filter(t => names.has(t.name) === isNamed).map(t => t.id);
      return { tags: { link: ids(true), unlink: ids(false) } };
    });
}

export function customizeCustomer(customer: CollectionCustomizer, mailChecker: MailChecker): void {
  addNames(customer);
  addSpending(customer);
  addMailCheck(customer, mailChecker);
  addWriting(customer);
  addTagNames(customer);
}
