import type { AgentOptions } from 'coppice';

const reader = { allow: ['read'] } as const;

export const ROLES: AgentOptions['roles'] = {
  admin: { '*': { allow: ['read', 'create', 'update', 'delete'] } },
  // Packs the parcels: sees where they go and ships them, but no customer's private details and no takings.
  packer: {
    address: reader,
    customer: { ...reader, hiddenFields: ['born_on', 'note', 'spent', 'spent_this_year'] },
    order: { ...reader, actions: ['Mark as shipped'] },
    order_line: reader,
    product: { allow: ['read', 'update'], readOnlyFields: ['price', 'price_changed_at'] },
  },
};
