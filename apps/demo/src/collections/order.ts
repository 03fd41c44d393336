import type { CollectionCustomizer } from 'coppice';
import { ORDER_STATUSES } from '../database/tables';
import { allOf, isSold } from '../sales';

export function customizeOrder(order: CollectionCustomizer): void {
  order
    .addRollup('total', { relation: 'order_lines', operation: 'Sum', field: 'subtotal' })
    .addField('tracking_url', {
      columnType: 'String',
      dependencies: ['id', 'shipped_at'],
      getValues: records => records.map(r => r.shipped_at && `https://parcels.example/${r.id}`),
    })
    // SQLite has no enums. With this, the admin UI offers the choices there too.
    .addFieldValidation('status', 'In', [...ORDER_STATUSES])
    .addSegment('To ship', { field: 'status', operator: 'Equal', value: 'paid' })

    .addHook('Before', 'Delete', async context => {
      const conditionTree = allOf(context.filter.conditionTree, isSold('status'));
      const [sold] = await context.collection.list({ ...context.filter, conditionTree, page: { limit: 1 } }, [
        'id',
      ]);
      if (sold) context.throwValidationError(`Order ${sold.id} was paid for: refund it first.`);
    })

    .addAction('Mark as shipped', {
      scope: 'Bulk',
      description: 'Orders that are not waiting to be shipped are left as they are.',
      async execute({ collection, filter }, result) {
        const isPaid = { field: 'status', operator: 'Equal', value: 'paid' } as const;
        const waiting = { ...filter, conditionTree: allOf(filter.conditionTree, isPaid) };
        const [{ value: count }] = await collection.aggregate(waiting, { operation: 'Count' });
        if (count === 0) return result.error('None of these orders is waiting to be shipped.');

        await collection.update(waiting, { status: 'shipped', shipped_at: new Date().toISOString() });
        return result.success(`Shipped ${count} ${count === 1 ? 'order' : 'orders'}.`);
      },
    })

    .addAction('Refund', {
      scope: 'Single',
      form: [
        {
          label: 'Reason',
          type: 'Enum',
          enumValues: ['Damaged', 'Wrong item', 'Never arrived'],
          widget: 'RadioGroup',
          isRequired: true,
        },
        { label: 'Comment', type: 'String', widget: 'TextArea', description: "Added to the order's note." },
      ],
      async execute(context, result) {
        const { id, note, total } = await context.getRecord(['id', 'note', 'total']);
        const refundable = {
          conditionTree: allOf({ field: 'id', operator: 'Equal', value: id }, isSold('status')),
        };
        const matches = await context.collection.list(refundable, ['id']);
        if (matches.length === 0) return result.error(`Order ${id} has no payment to refund.`);

        const { Reason, Comment } = context.formValues;
        const lines = [note, `Refunded: ${Reason}`, Comment].filter(Boolean);
        await context.collection.update(refundable, { status: 'refunded', note: lines.join('\n') });
        return result.success(`Refunded €${Number(total).toFixed(2)}.`);
      },
    });
}
