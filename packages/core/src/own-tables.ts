/**
 * The tables that Coppice can keep for itself in the application's database, each with the option of `createAgent` that
 * asks for it. A table of the default name is never a collection, even while its option is off.
 */
export const OWN_TABLES = {
  history: { option: 'audit', defaultName: 'coppice_history' },
  savedViews: { option: 'savedViews', defaultName: 'coppice_saved_views' },
  approvals: { option: 'approvals', defaultName: 'coppice_approvals' },
  sessions: { option: 'auth.sessionTable', defaultName: 'coppice_sessions' },
} as const;

export type OwnTableKind = keyof typeof OWN_TABLES;

/** Something for each of the tables that are kept. */
export type OwnTables<T> = Readonly<Partial<Record<OwnTableKind, T>>>;

export const ownTableEntries = <T>(tables: OwnTables<T> = {}): [OwnTableKind, T][] =>
  (Object.entries(tables) as [OwnTableKind, T][]).filter(([, value]) => value !== undefined);
