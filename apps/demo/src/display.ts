// How the admin UI shows the shop. None of this changes what is stored, or what the API sends.

import type { Agent } from 'coppice';

const EUROS = { format: { type: 'money', currency: 'EUR' } } as const;
const RELATIVE_TIME = { format: { type: 'relativeTime' } } as const;
const BADGE = { format: { type: 'badge' } } as const;
const NOTE = { format: { type: 'markdown' }, help: 'For staff only. Takes Markdown.' } as const;

const LOGO = `<svg xmlns="http://www.w3.org/2000/svg" width="24" height="24" viewBox="0 0 24 24">
<circle cx="12" cy="8" r="7" fill="#f2b134"/><circle cx="7" cy="16" r="7" fill="#e4572e" opacity=".9"/>
<circle cx="17" cy="16" r="7" fill="#5b8def" opacity=".9"/></svg>`;

function displaySales(agent: Agent): void {
  agent.customizeCollection('order', order =>
    order.setDisplay({
      label: 'Orders',
      group: 'Sales',
      order: 1,
      columns: ['id', 'customer', 'status', 'total', 'placed_at', 'shipped_at', 'note'],
      sort: [{ field: 'placed_at', ascending: false }],
      board: 'status',
      sections: [
        { title: 'Sale', fields: ['id', 'customer', 'status', 'total', 'placed_at'] },
        { title: 'Delivery', fields: ['shipped_at', 'tracking_url', 'note'] },
      ],
      related: ['order_lines'],
      fields: {
        id: { label: 'Number' },
        status: {
          format: { type: 'badge', colors: { paid: 'blue', shipped: 'purple', refunded: 'red' } },
        },
        total: EUROS,
        placed_at: { label: 'Placed', ...RELATIVE_TIME },
        shipped_at: { label: 'Shipped' },
        tracking_url: { label: 'Tracking', format: { type: 'url' } },
        note: NOTE,
        order_lines: { label: 'Items' },
      },
    }),
  );
  agent.customizeCollection('order_line', line =>
    line.setDisplay({
      label: 'Order items',
      hidden: true,
      columns: ['order', 'product', 'quantity', 'unit_price', 'subtotal'],
      fields: { unit_price: EUROS, subtotal: EUROS },
    }),
  );
}

function displayPeople(agent: Agent): void {
  agent.customizeCollection('customer', customer =>
    customer.setDisplay({
      label: 'Customers',
      group: 'Sales',
      order: 2,
      recordName: ['first_name', 'last_name'],
      columns: ['first_name', 'last_name', 'email', 'job', 'order_count', 'spent', 'created_at'],
      sections: [
        {
          title: 'Profile',
          fields: ['first_name', 'last_name', 'job', 'born_on', 'portfolio', 'tag_names', 'note'],
        },
        {
          title: 'Contact',
          fields: ['email', 'email_is_deliverable', 'email_provider', 'address', 'wants_newsletter'],
        },
        { title: 'Purchases', fields: ['order_count', 'spent', 'spent_this_year', 'created_at'] },
      ],
      related: ['orders', 'tags'],
      fields: {
        email: { format: { type: 'email' } },
        email_is_deliverable: { label: 'Deliverable' },
        wants_newsletter: { label: 'Newsletter' },
        tag_names: { label: 'Tagged as', ...BADGE },
        note: NOTE,
        order_count: { label: 'Orders placed' },
        spent: { ...EUROS, help: 'Without cancelled and refunded orders.' },
        spent_this_year: EUROS,
        created_at: { label: 'Joined', ...RELATIVE_TIME },
      },
    }),
  );
  const group = 'Customer details';
  agent
    .customizeCollection('address', address => address.setDisplay({ label: 'Addresses', group }))
    .customizeCollection('portfolio', portfolio => portfolio.setDisplay({ label: 'Portfolios', group }))
    .customizeCollection('tag', tag => tag.setDisplay({ label: 'Tags', group }))
    .customizeCollection('format', format => format.setDisplay({ hidden: true, fields: { paper: BADGE } }))
    .customizeCollection('customer_tag', link => link.setDisplay({ hidden: true }));
}

function displayCatalogue(agent: Agent): void {
  agent.customizeCollection('product', product =>
    product.setDisplay({
      label: 'Products',
      group: 'Catalogue',
      order: 3,
      columns: ['swatch', 'name', 'sku', 'category', 'price', 'stock', 'units_sold', 'sell_through'],
      sections: [
        { title: 'Product', fields: ['id', 'name', 'sku', 'category', 'swatch'] },
        {
          title: 'Price and stock',
          fields: ['price', 'price_changed_at', 'stock', 'units_sold', 'sell_through'],
        },
      ],
      fields: {
        swatch: { format: { type: 'image' } },
        price: { ...EUROS, help: 'With VAT. Orders keep the price that they were placed at.' },
        price_changed_at: { label: 'Price changed', ...RELATIVE_TIME },
        sell_through: {
          label: 'Sell-through',
          format: { type: 'percent' },
          help: 'The share of all units that has been sold.',
        },
        order_lines: { label: 'Sales' },
      },
    }),
  );
  agent.customizeCollection('category', category =>
    category.setDisplay({ label: 'Categories', group: 'Catalogue' }),
  );
}

export function displayShop(agent: Agent): void {
  agent.setDisplay({
    title: 'Ochre & Ink',
    logo: `data:image/svg+xml,${encodeURIComponent(LOGO)}`,
    accentColor: '#3b54b4',
  });
  displaySales(agent);
  displayPeople(agent);
  displayCatalogue(agent);
}
