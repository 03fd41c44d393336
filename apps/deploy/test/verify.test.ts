import { onCleanup } from '@coppice/testkit';
import { BANK_SCHEMA, createBankAgent } from '../src/fault-run/bank';
import type { Receipt } from '../src/fault-run/create-client';
import { readSnapshot } from '../src/fault-run/read-snapshot';
import { verify } from '../src/fault-run/verify';
import { readApprovals, verifyApprovals } from '../src/fault-run/verify-approvals';
import { query } from '../src/servers/query';
import { startPostgres } from '../src/servers/start-postgres';
import { createTestSandbox, requestAt } from './helpers';

const TABLES = ['account', 'transfer', 'entry', 'coppice_history'];
const RECEIPTS = {
  a: { acknowledged: [10, 20, 30] },
  b: { acknowledged: [5, null] },
  c: { acknowledged: [7] },
};

let url: string;

beforeAll(async () => {
  url = (await startPostgres(createTestSandbox())).primary.url;
  await query(url, BANK_SCHEMA);
  const agent = createBankAgent(url, { auth: false, logger: false }).mountOnStandaloneServer(0);
  onCleanup(() => agent.stop());
  await agent.start();
  const send = (method, path, body?) => requestAt(agent.address, method, `transfer${path}`, body);
  await send('POST', '', { id: 'a', payer: 1, payee: 2, amount: 10 });
  await send('PATCH', '/a', { amount: 20 });
  await send('PATCH', '/a', { amount: 30 });
  await send('POST', '', { id: 'b', payer: 3, payee: 2, amount: 5 });
  await send('DELETE', '/b');
  await send('POST', '', { id: 'c', payer: 4, payee: 5, amount: 7 });
  await query(url, TABLES.map(table => `create table sound_${table} as table ${table}`).join(';'));
});

/** The kinds of violation that the verifier finds once `sql` has run on a sound database. */
async function findAfter(sql: string, receipts: Record<string, Receipt> = {}) {
  const restore = TABLES.map(
    table => `delete from ${table}; insert into ${table} overriding system value table sound_${table};`,
  );
  await query(url, restore.join('') + sql);
  const violations = verify(await readSnapshot(url), new Map(Object.entries({ ...RECEIPTS, ...receipts })));
  return Object.keys(violations).filter(kind => violations[kind].length > 0);
}

const changeOf = (id, amount) =>
  `(select change_id from sound_coppice_history where record_after::jsonb @> '{"id":"${id}","amount":${amount}}')`;
const ERASE_C = `delete from transfer where id = 'c'; delete from entry where id like 'c/%';
  update account set balance = 0 where id in (4, 5); delete from coppice_history where change_id = ${changeOf('c', 7)}`;

describe("the fault run's verifier", () => {
  it('finds nothing in a sound database', async () => {
    expect(await findAfter('')).toEqual([]);
  });

  it('accepts a write in doubt, whether it was stored or not', async () => {
    const receipts = { c: { acknowledged: [], inDoubt: 7 } };
    expect(await findAfter('', receipts)).toEqual([]);
    expect(await findAfter(ERASE_C, receipts)).toEqual([]);
  });

  it.each([
    ['a missing entry', `delete from entry where id = 'a/in'`],
    ['an entry that was not updated', `update entry set amount = 20 where id = 'a/in'`],
    ['an entry without its transfer', `insert into entry values ('b/in', 2, 5)`],
    ['a balance that missed a write', 'update account set balance = 20 where id = 2'],
  ])('finds a half-applied write in %s', async (_, sql) => {
    expect(await findAfter(sql)).toEqual(['halfApplied', 'history']);
  });

  it('finds an acknowledged create, update or delete that left no trace', async () => {
    expect(await findAfter(ERASE_C)).toEqual(['lost', 'history']);
    expect(await findAfter('', { c: { acknowledged: [7, 8] } })).toEqual(['lost', 'history']);
    expect(await findAfter('', { c: { acknowledged: [7, null] } })).toEqual(['lost', 'history']);
  });

  it('finds a refused write that was stored', async () => {
    expect(await findAfter('', { c: { acknowledged: [] } })).toEqual(['unexpected', 'history']);
  });

  it('finds a lost write that a later one covered', async () => {
    expect(await findAfter('', { a: { acknowledged: [10, 15, 20, 30] } })).toEqual(['history']);
  });

  it.each([
    ['a missing entry', `delete from coppice_history where record_after like '%c/in%'`],
    ['a missing change', `delete from coppice_history where change_id = ${changeOf('a', 20)}`],
    [
      'a wrong before',
      `update coppice_history set record_before = '{"id":4,"balance":1}' where record_before::jsonb @> '{"id":4}'`,
    ],
    [
      'a wrong after',
      `update coppice_history set record_after = '{"id":4,"balance":1}' where record_after::jsonb @> '{"id":4}'`,
    ],
    ['a wrong action', `update coppice_history set action = 'update' where action = 'delete'`],
    [
      'a write split in two',
      `update coppice_history set change_id = 'other' where record_after like '%c/in%'`,
    ],
  ])('finds %s in the history', async (_, sql) => {
    expect(await findAfter(sql)).toEqual(['history']);
  });
});

describe("the fault run's check of approvals", () => {
  const proposal = status =>
    `insert into coppice_approvals (id, format, status, created_at, expires_at, proposer_hash, effect)
       values ('p', 1, '${status}', '', '', '', '{"values":[[{"reference":"r"}]]}');`;
  const PAID = `insert into bonus (reference) values ('r');`;
  const NOTED = `insert into coppice_history (format, change_id, changed_at, record_hash, action, collection, caller)
    values (1, 'c', '', '', 'create', 'bonus', '{"approval":{"id":"p"}}');`;

  it.each([
    ['applied once', 0, proposal('approved') + PAID + NOTED, 1],
    ['applied, though the reply was lost', 0, proposal('approved') + PAID + NOTED, 0],
    ['applied twice', 1, proposal('approved') + PAID + PAID + NOTED, 1],
    ['approved and not applied', 1, proposal('approved'), 1],
    ['missing from the history', 1, proposal('approved') + PAID, 1],
    ['applied and still pending', 2, proposal('pending') + PAID + NOTED, 1],
    ['applied with no proposal', 2, PAID, 1],
    ['approved in two replies', 1, proposal('approved') + PAID + NOTED, 2],
  ])('finds in a bonus that is %s: %i', async (_, count, sql, approvals) => {
    await query(
      url,
      `delete from bonus; delete from coppice_approvals; delete from coppice_history where collection = 'bonus'; ${sql}`,
    );
    const proposals = new Map([['r', { id: 'p', approvals, isClosed: true }]]);
    expect(verifyApprovals(await readApprovals(url), { proposals })).toHaveLength(count);
  });
});
