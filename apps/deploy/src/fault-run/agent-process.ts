import { createBank } from './bank';

const { DATABASE_URL = '', ADMIN_TOKEN } = process.env;

// Lost connections are the point of the run, and the clients count every reply.
const agent = createBank(DATABASE_URL, { auth: { tokens: [{ token: ADMIN_TOKEN }] }, logger: false });

process.on('disconnect', () => process.exit(1));

agent
  .mountOnStandaloneServer(0)
  .start()
  .then(
    () => process.send?.({ address: agent.address }),
    (error: Error & { code?: string }) => process.send?.({ code: error.code, message: error.message }),
  );
