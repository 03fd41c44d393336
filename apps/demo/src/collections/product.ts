import type { CollectionCustomizer } from 'coppice';
import { isSold } from '../sales';

const PIGMENTS = {
  ultramarine: '#2f3fb0',
  'burnt sienna': '#a0522d',
  'sap green': '#507d2a',
  'lemon yellow': '#f4dc3c',
  crimson: '#b81c3a',
};

/** A dot in the colour that a product is named after, or else in that of paper. */
function swatchOf(name: string): string {
  const fill = Object.entries(PIGMENTS).find(([pigment]) => name.includes(pigment))?.[1] ?? '#d9d2bf';
  const dot = `<circle cx="20" cy="20" r="15" fill="${fill}"/>`;
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="40" height="40">${dot}</svg>`;
  return `data:image/svg+xml;base64,${btoa(svg)}`;
}

export function customizeProduct(product: CollectionCustomizer): void {
  product
    .addRollup('units_sold', {
      relation: 'order_lines',
      operation: 'Sum',
      field: 'quantity',
      conditionTree: isSold('order:status'),
    })
    .addField('sell_through', {
      columnType: 'Number',
      dependencies: ['units_sold', 'stock'],
      getValues: records =>
        records.map(r =>
          r.units_sold ? Math.round((100 * r.units_sold) / (r.units_sold + r.stock)) / 100 : 0,
        ),
    })
    .addField('swatch', {
      columnType: 'String',
      dependencies: ['name'],
      getValues: records => records.map(r => swatchOf(r.name)),
    })
    // Only an update sets `price_changed_at`: a new product's price has not changed.
    .replaceFieldWriting('price', (price, { action }) =>
      action === 'update' ? { price, price_changed_at: new Date().toISOString() } : { price },
    )
    .addSegment('Low stock', { field: 'stock', operator: 'LessThan', value: 10 })
    .addAction('Receive a delivery', {
      scope: 'Global',
      form: [
        {
          label: 'Product',
          type: 'Number',
          isRequired: true,
          widget: 'Dropdown',
          search: 'dynamic',
          async options({ collection }, search) {
            const found = await collection.list({ search, page: { limit: 20 } }, ['id', 'name']);
            return found.map(({ id, name }) => ({ value: id, label: name }));
          },
        },
        { label: 'Units', type: 'Number', isRequired: true, widget: 'NumberInput', min: 1, step: 1 },
        {
          label: 'New price',
          type: 'Number',
          widget: 'CurrencyInput',
          currency: 'EUR',
          min: 0,
          step: 0.01,
          description: 'Leave it empty to keep the price.',
        },
      ],
      async execute({ collection, formValues }, result) {
        const { Product: id, Units: units, 'New price': price } = formValues;
        // Only the admin UI keeps to a widget's bounds.
        if (!Number.isInteger(units) || units < 1 || price < 0)
          return result.error('Check the units and the price.');
        const filter = { conditionTree: { field: 'id', operator: 'Equal', value: id } } as const;
        const [found] = await collection.list(filter, ['name', 'stock']);
        if (!found) return result.error('There is no such product.');
        await collection.update(filter, { stock: found.stock + units, ...(price != null && { price }) });
        return result.success(`${found.name}: ${found.stock + units} in stock.`);
      },
    });
}
