import { describeEngines } from '@coppice/testkit';
import { serveTeam } from './serve-team';

/** A pending proposal as format 1 stores it, encrypted with `SECRET`. Every later version must approve it. */
const ROW = {
  id: 'c71ed4b4-0e8e-420c-ad72-cff188ccee75',
  format: 1,
  status: 'pending',
  created_at: '2026-12-20T07:22:39.284Z',
  expires_at: '2999-01-01T00:00:00.000Z',
  proposer_hash: 'caa053d362571709e2438492356e5cb3818f83572de01503b1f60a57511776d7',
  summary:
    '{"proposer":{"id":"clerk","email":"clerk@example.org","role":"clerk"},"reason":"Typo","collection":"purchase","writes":[{"collection":"purchase","kind":"update","fields":["amount"],"count":1,"secrets":[]}]}',
  effect:
    '{"changes":[{"collection":"purchase","before":{"id":2,"customer_id":1,"amount":45,"status":"open"},"after":{"id":2,"customer_id":1,"amount":1,"status":"open"}}],"triggers":[],"unlisted":[],"countsCascades":false,"startedAt":1797751359194,"endedAt":1797751359283,"values":[[{"amount":1}]],"records":[]}',
  request:
    'DiLGCJ1g/TK2ycqKReLIFh6IehJei6geg/Z0UEnX9wnMuz0CXBHOV25N4FZgjkFSEmEGxl2YaD4pQxrBOk/E6oJ6/32R6XMU7thBVDjfJU++cIvi+9PkRiGLb9owsXqGzxXVbxslbPD70JhLuWx1jLYzdnvKAKWyXhaLvnsvq5Qpo4OxYI6KlRqb6BqPmWCZpy/dtyugr+vIyHGRyYFzaKt5l8I3Cg27e6RWRVV3YYnWV3KgotoogDMOLU8QsgyUwE5SBZjFv+sbGEKrlNU1ANM=',
  decision: null,
};
const SECRET = 'the secret of this test';

describeEngines('a proposal of format 1', engine => {
  it('is listed and approved, and a new one has the same columns and keys', async () => {
    const { db, inbox, approved, propose } = await serveTeam({
      engine,
      options: { approvals: { secret: SECRET } },
    });
    const values = Object.values(ROW).map(value =>
      typeof value === 'string' ? `'${value}'` : String(value),
    );
    await db.script(`insert into coppice_approvals (${Object.keys(ROW)}) values (${values})`);
    expect(await inbox('boss')).toMatchObject([
      {
        reason: 'Typo',
        proposer: { id: 'clerk' },
        changes: [{ id: 2, before: { amount: 45 }, after: { amount: 1 } }],
      },
    ]);

    const { id } = await propose('PATCH', '/purchase/2?reason=Typo', { amount: 1 });
    const [fresh] = await db.query(`select * from coppice_approvals where id = '${id}'`);
    const timeless = ({ effect }) => ({ ...JSON.parse(effect), startedAt: 0, endedAt: 0 });
    expect(Object.keys(fresh)).toEqual(Object.keys(ROW));
    expect(fresh).toMatchObject({ format: 1, proposer_hash: ROW.proposer_hash, summary: ROW.summary });
    expect(timeless(fresh)).toEqual(timeless(ROW));

    await approved(ROW);
    expect(await db.column('select amount from purchase where id = 2')).toEqual([1]);
  });
});
