import type { CollectionCustomizer } from 'coppice';
import { isSold } from '../sales';

export function customizeProduct(product: CollectionCustomizer): void {
  product
    .addRollup('units_sold', {
      relation: 'order_lines',
      operation: 'Sum',
      field: 'quantity',
      conditionTree: isSold('order:status'),
    })
    // A product's first price is no change of price.
    .replaceFieldWriting('price', (price, { action }) =>
      action === 'update' ? { price, price_changed_at: new Date().toISOString() } : { price },
    )
    .addSegment('Low stock', { field: 'stock', operator: 'LessThan', value: 10 });
}
