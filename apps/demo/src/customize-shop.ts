import type { Agent } from 'coppice';
import { addCharts } from './charts';
import { customizeCategory } from './collections/category';
import { customizeCustomer } from './collections/customer';
import { customizeOrder } from './collections/order';
import { customizeOrderLine } from './collections/order-line';
import { customizePortfolio } from './collections/portfolio';
import { customizeProduct } from './collections/product';
import { displayShop } from './display';
import type { MailChecker } from './mail-checker';

export function customizeShop(agent: Agent, mailChecker: MailChecker): void {
  agent
    .customizeCollection('category', customizeCategory)
    .customizeCollection('product', customizeProduct)
    .customizeCollection('order_line', customizeOrderLine)
    .customizeCollection('order', customizeOrder)
    .customizeCollection('portfolio', customizePortfolio)
    .customizeCollection('customer', customer => customizeCustomer(customer, mailChecker));
  addCharts(agent);
  displayShop(agent);
}
