import { type KeyedPatch, matchKeys } from '@coppice/core';
import type { Statement } from '../contract/driver';
import type { CompileContext, Table } from '../schema/database-model';
import { assignedValue } from './assigned-value';
import { compileConditions } from './compile-condition';
import { createTableRef, guardedWhere } from './context';
import { toStatement } from './to-statement';
import { definedNames, storedColumn } from './encode-record';

/** Gives each record its own values, by a CASE on its key. The patches all set the same columns. */
export function compileUpdateEach(
  context: CompileContext,
  table: Table,
  patches: readonly KeyedPatch[],
): Statement {
  const { quote } = context.dialect;
  const ref = createTableRef(context, table, quote(table.info.name));
  const conditionsFor = (some: readonly KeyedPatch[]): string[] =>
    compileConditions(
      ref,
      matchKeys(
        table.schema.primaryKey,
        some.map(({ key }) => key),
      ),
    );
  const assignments = definedNames(patches[0].patch).map(name => {
    const column = storedColumn(table, name);
    const cases = patches.map(item => {
      const matchesKey = conditionsFor([item])
        .map(condition => `(${condition})`)
        .join(' and ');
      return `when ${matchesKey} then ${assignedValue(context, table, column, item.patch)}`;
    });
    // No row reaches the ELSE, but PostgreSQL infers the type of the values from it.
    return `${quote(name)} = case ${cases.join(' ')} else ${quote(name)} end`;
  });
  context.target = { table, access: 'write', assigned: definedNames(patches[0].patch) };
  return toStatement(
    context,
    `update ${table.sql} set ${assignments.join(', ')}${guardedWhere(conditionsFor(patches))}`,
  );
}
