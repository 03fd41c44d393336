import { openPage, openUi } from './browser';

export const ALL = ['read', 'create', 'update', 'delete'];

const tokens = [
  { token: 'clerk', role: 'clerk', email: 'cleo@example.com' },
  { token: 'boss', role: 'boss', email: 'bo@example.com' },
  { token: 'chief', role: 'boss', email: 'chi@example.com' },
];

/** Opens the UI as `who`. By default every write of the clerk's needs approval, which the boss and the chief can give. */
export async function openAs(
  who,
  { clerk = { '*': { allow: ALL, actions: '*', needsApproval: '*' } }, options = {}, ...setup } = {},
) {
  const roles = { clerk, boss: { '*': { allow: ALL, actions: '*' } } };
  const ui = await openUi(`token=${who}`, {
    ...setup,
    options: { audit: true, approvals: true, auth: { tokens }, roles, ...options },
  });
  await ui.role('heading', 'Dashboard').waitFor();
  const send = async (token, method, path, body?) =>
    (
      await ui.request(method, `/back/office/api${path}`, {
        body,
        headers: { authorization: `Bearer ${token}` },
      })
    ).body;

  return {
    ...ui,
    send,
    async propose(method, path, body?) {
      const reply = await send('clerk', method, path, body);
      expect(reply).toMatchObject({ data: { status: 'pending' } });
      return reply.data.id;
    },
    openSignedOut: route => openPage(`${ui.address}#${route}`),
  };
}
