import { type Agent, type AgentOptions, createAgent, createSqlDataSource } from 'coppice';
import { customizeShop } from './customize-shop';

export function createShopAgent(url: string, options: AgentOptions = {}, onQuery?: () => void): Agent {
  return customizeShop(createAgent(options).addDataSource(createSqlDataSource(url, { onQuery })))
    .customizeCollection('customer', customer =>
      customer.addRollup('spent', { relation: 'purchases', operation: 'Sum', field: 'amount' }),
    )
    .customizeCollection('purchase', purchase =>
      purchase
        .addField('summary', {
          columnType: 'String',
          dependencies: ['amount', 'customer:label'],
          getValues: records => records.map(r => `${r.amount} from ${r.customer.label}`),
        })
        .emulateFieldSorting('summary'),
    );
}
