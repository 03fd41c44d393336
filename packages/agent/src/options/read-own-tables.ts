import { OWN_TABLES, ownTableEntries, type OwnTableKind, type OwnTables } from '@coppice/core';
import { checkOptions, setupError } from './check-options';
import type { AgentOptions } from './options';

/** The name of the table that an option such as `audit` asks for, if it is on. */
function readTableName(
  kind: OwnTableKind,
  given: boolean | { readonly table?: string } = false,
  otherKeys: readonly string[] = [],
): string | undefined {
  const { option, defaultName } = OWN_TABLES[kind];
  if (typeof given === 'boolean') return given ? defaultName : undefined;
  checkOptions(`${option}, unless it is true or false,`, given, ['table', ...otherKeys]);
  const { table = defaultName } = given;
  if (typeof table === 'string' && table !== '') return table;
  throw setupError(`${option}.table must be the name of a table.`);
}

/** The names of the tables that the options ask Coppice to keep. */
export function readOwnTables({ audit, savedViews, approvals, auth }: AgentOptions): OwnTables<string> {
  const names = {
    history: readTableName('history', audit, ['allowPruning']),
    savedViews: readTableName('savedViews', savedViews),
    approvals: readTableName('approvals', approvals, ['expiresInMs', 'secret', 'notify', 'findProposer']),
    sessions: readTableName('sessions', auth ? auth.sessionTable : undefined),
  };
  const kinds = new Map<string, OwnTableKind>();
  for (const [kind, name] of ownTableEntries(names)) {
    const other = kinds.get(name);
    if (other)
      throw setupError(
        `${OWN_TABLES[other].option} and ${OWN_TABLES[kind].option} cannot have the same table.`,
      );
    kinds.set(name, kind);
  }
  return names;
}
