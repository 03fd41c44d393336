import type { AgentOptions } from 'coppice';

const readOnly = { allow: ['read'] } as const;

export const ROLES: AgentOptions['roles'] = {
  admin: { '*': { allow: ['read', 'create', 'update', 'delete'] } },
  // A packer sees addresses and ships orders, but cannot see a customer's private details or spending.
  packer: {
    address: readOnly,
    customer: { ...readOnly, hiddenFields: ['born_on', 'note', 'spent', 'spent_this_year'] },
    order: { ...readOnly, actions: ['Mark as shipped'] },
    order_line: readOnly,
    product: { allow: ['read', 'update'], readOnlyFields: ['price', 'price_changed_at'] },
  },
  // Support may ask for a refund, which the owner then approves.
  support: {
    '*': readOnly,
    customer: { allow: ['read', 'update', 'delete'], needsApproval: ['delete'] },
    order: { ...readOnly, actions: ['Refund'], needsApproval: ['Refund'] },
  },
  // An AI assistant keeps the catalogue, and cannot change more than five records at once.
  assistant: {
    category: readOnly,
    product: { allow: ['read', 'update'], maxChanges: 5 },
  },
};
