import { setTimeout as sleep } from 'node:timers/promises';
import {
  type Agent,
  type AgentOptions,
  type ConditionTree,
  createAgent,
  createSqlDataSource,
  type DataSource,
} from 'coppice';

export const ACCOUNT_COUNT = 100;

/** There are no foreign keys, so that only the agent's transactions keep the tables consistent. Nothing keeps a bonus from being paid twice. */
export const BANK_SCHEMA = `
  create table account (id integer primary key, balance integer not null);
  create table transfer (id text primary key, payer integer not null, payee integer not null, amount integer not null);
  create table entry (id text primary key, account integer not null, amount integer not null);
  create table bonus (id serial primary key, reference text not null);
  insert into account select id, 0 from generate_series(1, ${ACCOUNT_COUNT}) id`;

export interface Account {
  id: number;
  balance: number;
}

export interface Transfer {
  id: string;
  payer: number;
  payee: number;
  amount: number;
}

export interface Entry {
  id: string;
  account: number;
  amount: number;
}

const ALL = ['read', 'create', 'update', 'delete'] as const;

export const BANK_ROLES: AgentOptions['roles'] = {
  admin: { '*': { allow: ALL } },
  clerk: { bonus: { allow: ALL, needsApproval: ['create'] } },
};

/** How long an approval holds its transaction open, so that faults meet it there. */
const APPROVAL_MS = 20;

const TRANSFER_FIELDS = ['id', 'payer', 'payee', 'amount'];

const byId = (value: unknown): { conditionTree: ConditionTree } => ({
  conditionTree: { field: 'id', operator: 'Equal', value },
});

/**
 * A transfer's two entries, sorted by account so that concurrent writes lock in one order and cannot
 * deadlock.
 */
export function entriesOf({ id, payer, payee, amount }: Transfer): Entry[] {
  return [
    { id: `${id}/out`, account: payer, amount: -amount },
    { id: `${id}/in`, account: payee, amount },
  ].sort((a, b) => a.account - b.account);
}

async function moveMoney(dataSource: DataSource, transfer: Transfer, amount: number): Promise<void> {
  for (const entry of entriesOf({ ...transfer, amount })) {
    await dataSource.getCollection('account').update(byId(entry.account), { credit: entry.amount });
  }
}

/** Each create, update or delete of a transfer also writes its two entries and its two accounts. */
export function createBankAgent(url: string, options: AgentOptions): Agent {
  const agent = createAgent({ ...options, audit: true, approvals: true }).addDataSource(
    createSqlDataSource(url),
  );

  agent.customizeCollection('bonus', bonus => bonus.addHook('After', 'Create', () => sleep(APPROVAL_MS)));

  agent.customizeCollection('account', account =>
    account
      .addField('credit', {
        columnType: 'Number',
        dependencies: ['id'],
        getValues: rows => rows.map(() => 0),
      })
      // A read-modify-write on purpose: updates are lost unless the agent's row lock holds across processes.
      .replaceFieldWriting('credit', async (credit, { collection, filter }) => {
        const [{ balance }] = await collection.list(filter ?? {}, ['balance']);
        return { balance: balance + credit };
      }),
  );

  return agent.customizeCollection('transfer', transfers =>
    transfers
      .addHook('After', 'Create', async ({ records, dataSource }) => {
        for (const transfer of records as Transfer[]) {
          await dataSource.getCollection('entry').create(entriesOf(transfer));
          await moveMoney(dataSource, transfer, transfer.amount);
        }
      })
      .addHook('Before', 'Update', async ({ collection, filter, patch: { amount }, dataSource }) => {
        for (const transfer of (await collection.list(filter, TRANSFER_FIELDS)) as Transfer[]) {
          for (const entry of entriesOf({ ...transfer, amount })) {
            await dataSource.getCollection('entry').update(byId(entry.id), { amount: entry.amount });
          }
          await moveMoney(dataSource, transfer, amount - transfer.amount);
        }
      })
      .addHook('Before', 'Delete', async ({ collection, filter, dataSource }) => {
        for (const transfer of (await collection.list(filter, TRANSFER_FIELDS)) as Transfer[]) {
          for (const { id } of entriesOf(transfer)) await dataSource.getCollection('entry').delete(byId(id));
          await moveMoney(dataSource, transfer, -transfer.amount);
        }
      }),
  );
}
