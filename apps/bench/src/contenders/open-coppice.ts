import { createShopAgent } from '../shop/create-shop-agent';
import type { Contender } from './contender';
import { throughCollection } from './through-collection';

export async function openCoppice(url: string): Promise<Contender> {
  const agent = createShopAgent(url);
  await agent.start();
  return throughCollection(agent.dataSource.getCollection('customer'), () => agent.stop());
}
