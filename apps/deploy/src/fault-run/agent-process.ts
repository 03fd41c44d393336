// The child process of `superviseAgent`: starts one agent, and sends its address or its error to the parent.
import { BANK_ROLES, createBankAgent } from './bank';

const { DATABASE_URL = '', ADMIN_TOKEN, CLERK_TOKEN } = process.env;
const tokens = [
  { token: ADMIN_TOKEN, role: 'admin' },
  { token: CLERK_TOKEN, role: 'clerk' },
];

// No logging: lost connections are expected here, and the clients record every reply.
const agent = createBankAgent(DATABASE_URL, { auth: { tokens }, roles: BANK_ROLES, logger: false });

process.on('disconnect', () => process.exit(1));

agent
  .mountOnStandaloneServer(0)
  .start()
  .then(
    () => process.send?.({ address: agent.address }),
    (error: Error & { code?: string }) => process.send?.({ code: error.code, message: error.message }),
  );
