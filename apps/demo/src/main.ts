import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import path from 'node:path';
import { createAgent, createSqlDataSource } from 'coppice';
import { customizeShop } from './customize-shop';
import { prepareDatabase } from './database/prepare-database';
import { startMailChecker } from './mail-checker';

const url = process.env.DATABASE_URL || `sqlite:${path.join(__dirname, '..', 'shop.db')}`;
const port = Number(process.env.PORT || 3000);
const host = process.env.HOST || '127.0.0.1';
const token = process.env.ADMIN_TOKEN || randomBytes(24).toString('hex');

async function main(): Promise<void> {
  await prepareDatabase(url);
  const mailChecker = await startMailChecker();

  const agent = createAgent({ auth: { tokens: [{ token }] } }).addDataSource(createSqlDataSource(url));
  customizeShop(agent, mailChecker);
  await agent.mountOnStandaloneServer(port, host).start();

  const stopSignal = Promise.race([once(process, 'SIGINT'), once(process, 'SIGTERM')]);
  const query = 'fields=label,spent,email_is_deliverable&sort=-spent&limit=3';
  console.log(`\nThe demo shop is at ${agent.address}\n`);
  console.log(`  curl -H 'Authorization: Bearer ${token}' '${agent.address}/api/customer?${query}'\n`);

  await stopSignal;
  await agent.stop();
  await mailChecker.close();
}

main().catch((error: NodeJS.ErrnoException) => {
  // A refused connection to a name with several addresses has a code and no message.
  console.error(`The demo failed: ${error.message || error.code}`);
  process.exit(1);
});
