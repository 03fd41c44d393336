import { groupBy } from '@coppice/core';
import type { GuardedTable } from '../contract/dialect';
import type { CompileContext, Guard } from '../schema/database-model';

/** Where a statement's guard goes, and the word that joins it to the text before. */
export interface GuardSlot {
  readonly offset: number;
  readonly keyword: string;
}

/**
 * A lock or a write checks every column of its table. The table then cannot change until the commit, so a request
 * learns of a migration at its first statement, while it can still be run again, and not after its hooks.
 */
function guardedTables({ used, target }: CompileContext): GuardedTable[] {
  const ofTarget = target?.table.info.columns.map(column => ({ table: target.table, column })) ?? [];
  return [...groupBy([...ofTarget, ...used], ({ table }) => table.name).values()]
    .map((uses): GuardedTable => {
      const { table } = uses[0];
      const { access = 'read', assigned = [] } = table === target?.table ? target : {};
      const columns = [...new Set(uses.map(({ column }) => column))].flatMap(({ name, declaredType }) =>
        declaredType ? { name, type: declaredType, isAssigned: assigned.includes(name) } : [],
      );
      return { info: table.info, sql: table.sql, access, columns };
    })
    .filter(({ columns }) => columns.length > 0);
}

export function compileGuard(context: CompileContext, sql: string, { offset, keyword }: GuardSlot): Guard {
  const { isInline, compile } = context.dialect.guard;
  const tables = guardedTables(context);
  const text = tables.length > 0 ? compile(tables) : undefined;
  if (text === undefined) return {};
  return isInline
    ? { guardedSql: `${sql.slice(0, offset)} ${keyword} ${text}${sql.slice(offset)}` }
    : { guardQuery: text };
}
