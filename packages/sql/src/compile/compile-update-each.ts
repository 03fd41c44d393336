import { type KeyedPatch, matchKeys } from '@coppice/core';
import type { Statement } from '../contract/driver';
import type { Table } from '../schema/model';
import { compileConditions } from './compile-condition';
import { type Draft, enter, finish } from './draft';
import { namesIn, storedColumn } from './encode-record';
import { whereClause } from './logic';
import { newValue } from './new-value';

/** Gives each record its own values, by a CASE on its key. The patches all set the same columns. */
export function compileUpdateEach(draft: Draft, table: Table, patches: readonly KeyedPatch[]): Statement {
  const { quote } = draft.dialect;
  const place = enter(draft, table, quote(table.info.name));
  const conditionsFor = (some: readonly KeyedPatch[]): string[] =>
    compileConditions(
      place,
      matchKeys(
        table.schema.primaryKey,
        some.map(({ key }) => key),
      ),
    );
  const assignments = namesIn(patches[0].patch).map(name => {
    const column = storedColumn(table, name);
    const cases = patches.map(item => {
      const isRecord = conditionsFor([item])
        .map(condition => `(${condition})`)
        .join(' and ');
      return `when ${isRecord} then ${newValue(draft, table, column, item.patch[name])}`;
    });
    // No row reaches the ELSE, but it tells PostgreSQL the type of the values.
    return `${quote(name)} = case ${cases.join(' ')} else ${quote(name)} end`;
  });
  return finish(
    draft,
    `update ${table.sql} set ${assignments.join(', ')}${whereClause(conditionsFor(patches))}`,
  );
}
