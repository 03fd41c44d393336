import { SHOP } from '@coppice/testkit';
import { serve } from '../helpers';

export const ALL = ['read', 'create', 'update', 'delete'];

export const TEAM = {
  clerk: { '*': { allow: ALL, actions: '*', needsApproval: '*' } },
  boss: { '*': { allow: ALL } },
};

/** A caller is named by the header `x-as`: a role, or `role/name` for someone else who has it. */
export function authenticate({ headers }) {
  const [role, name = role] = headers['x-as'].split('/');
  return { id: name, email: `${name}@example.org`, role };
}

export const NOTES = `${SHOP}
  create table note (
    id AUTO_ID,
    tag_id integer not null,
    body varchar(80),
    foreign key (tag_id) references tag (id) on delete cascade
  );
  insert into note values (1, 3, 'a'), (2, 3, 'b');`;

export async function serveTeam({ roles = TEAM, options, ...setup }) {
  const started = await serve({
    ...setup,
    options: { auth: { authenticate }, audit: true, approvals: true, roles, ...options },
  });
  const as = who => (method, path, body?, headers?) =>
    started.send(method, path, body, {
      'x-as': who,
      ...(path.startsWith('/-/import') && { 'content-type': 'text/csv' }),
      ...headers,
    });

  /** Makes a request that must be held, and gives its proposal. */
  async function propose(method, path, body?, who = 'clerk') {
    const reply = await as(who)(method, path, body);
    expect(reply.status === 202 ? 202 : `${reply.status} ${reply.text}`).toBe(202);
    return reply.body.data;
  }
  const approve = ({ id }, who = 'boss', body?) => as(who)('POST', `/-/approvals/${id}/approve`, body);
  async function approved(proposal, who?) {
    const reply = await approve(proposal, who);
    expect(reply.status === 200 ? reply.body.data.status : reply.text).toBe('approved');
    return reply.body.data;
  }
  const inbox = async (who, query = '') => (await as(who)('GET', `/-/approvals${query}`)).body.data;
  return { ...started, as, propose, approve, approved, inbox };
}
