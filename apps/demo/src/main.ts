import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import path from 'node:path';
import { createAgent, createSqlDataSource } from 'coppice';
import { customizeShop } from './customize-shop';
import { prepareDatabase } from './database/prepare-database';
import { startMailChecker } from './mail-checker';
import { ROLES } from './roles';

const url = process.env.DATABASE_URL || `sqlite:${path.join(__dirname, '..', 'shop.db')}`;
const port = Number(process.env.PORT || 3000);
const host = process.env.HOST || '127.0.0.1';
const makeToken = (): string => randomBytes(24).toString('hex');
const token = process.env.ADMIN_TOKEN || makeToken();
const [packerToken, supportToken, assistantToken] = Array.from({ length: 3 }, makeToken);

async function main(): Promise<void> {
  await prepareDatabase(url);
  const mailChecker = await startMailChecker();

  const tokens = [
    { token, role: 'admin', email: 'owner@example.com' },
    { token: packerToken, role: 'packer', email: 'packer@example.com' },
    { token: supportToken, role: 'support', email: 'support@example.com' },
    { token: assistantToken, role: 'assistant', id: 'assistant' },
  ];
  const agent = createAgent({
    auth: { tokens },
    roles: ROLES,
    audit: true,
    approvals: true,
    mcp: true,
    savedViews: true,
    safeToPreview: true,
  });
  agent.addDataSource(createSqlDataSource(url));
  customizeShop(agent, mailChecker);
  await agent.mountOnStandaloneServer(port, host).start();

  const stopSignal = Promise.race([once(process, 'SIGINT'), once(process, 'SIGTERM')]);
  const query = 'fields=label,spent,email_is_deliverable&sort=-spent&limit=3';
  console.log(`\nOpen the demo shop:  ${agent.address}/#token=${encodeURIComponent(token)}`);
  console.log(`Or as a packer:      ${agent.address}/#token=${packerToken}`);
  console.log(`Or as support:       ${agent.address}/#token=${supportToken}\n`);
  console.log(`  curl -H 'Authorization: Bearer ${token}' '${agent.address}/api/customer?${query}'\n`);
  console.log(
    "Support's refunds wait for your approval. This token, also for MCP at /api/-/mcp, may change five records at once:\n",
  );
  console.log(
    `  curl -X PATCH -H 'Authorization: Bearer ${assistantToken}' -H 'Content-Type: application/json' -d '{"stock":0}' '${agent.address}/api/product?all=true'\n`,
  );

  await stopSignal;
  await agent.stop();
  await mailChecker.close();
}

main().catch((error: NodeJS.ErrnoException) => {
  // A refused connection to a name with several addresses has a code and no message.
  console.error(`The demo failed: ${error.message || error.code}`);
  process.exit(1);
});
