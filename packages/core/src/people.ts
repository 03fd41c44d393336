import type { Caller } from './call';

/** What the history and proposals keep of a caller. */
export interface Person {
  readonly id?: string | number;
  readonly email?: string;
  /** Only for a caller with no id and no email: the first and last name, or else the team. */
  readonly name?: string;
  readonly role?: string;
}

export function personOf({ id, email, role, firstName, lastName, team }: Caller): Person {
  const name = (id ?? email) == null ? [firstName, lastName].filter(Boolean).join(' ') || team : undefined;
  return { id, email, name, role };
}

export const normalizeEmail = (email: string): string => email.trim().normalize('NFKC').toLowerCase();

/** The texts by which a person is recognized: one for the id and one for the email, as far as there are any. */
export function identitiesOf({ id, email }: Person): string[] {
  return [
    ...(id || id === 0 ? [`id:${id}`] : []),
    ...(email ? [`email:${normalizeEmail(String(email))}`] : []),
  ];
}
