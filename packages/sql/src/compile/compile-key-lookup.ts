import { type Key, keyOf } from '@coppice/core';
import type { Statement } from '../contract/driver';
import { bindValue } from '../contract/sql-type';
import type { Column, CompileContext, DatabaseModel, Table } from '../schema/database-model';
import { columnOf } from '../schema/look-up';
import { operandAt } from './column-refs';
import { createContext, createTableRef, guardedWhere } from './context';
import { toStatement } from './to-statement';
import { planSelectList } from './plan-select-list';

export interface CompiledKeyLookup {
  readonly statement: Statement;
  /** A key's position among those given, and a stored key that equals it. */
  readonly mapRow: (row: readonly unknown[]) => [position: number, stored: Key];
}

type Entry = readonly [position: number, key: Key];

/** SQLite takes no more selects in one UNION. */
const MAX_KEYS = 500;
/** The alias of the table of given keys. */
const KEYS = 'sought';

function canHold(table: Table, fields: readonly string[], key: Key): boolean {
  return fields.every((field, index) => {
    const { nearest, equality } = columnOf(table, field).type;
    const value = key[index] ?? null;
    return value !== null && nearest(value) === value && equality[0].accepts?.(value) !== false;
  });
}

/** A derived table of the keys, with each one's position in `n` and its values in `k0`, `k1` and so on. */
function keyTable(
  { dialect, bind }: CompileContext,
  columns: readonly Column[],
  entries: readonly Entry[],
): string {
  if (dialect.selectRows) {
    const positions = { store: dialect.countType.store, values: entries.map(([position]) => position) };
    const lists = columns.map(({ type: { equality } }, index) => ({
      store: equality[0],
      values: entries.map(([, key]) => equality[0].encode(key[index])),
    }));
    const names = columns.map((_, index) => `k${index}`);
    return `(${dialect.selectRows([positions, ...lists], bind)}) as ${KEYS} (n, ${names.join(', ')})`;
  }
  const selects = entries.map(([position, key]) => {
    const values = columns.map(({ type, stored }, index) => {
      const value = bindValue(type.equality[0], key[index], bind);
      return `${stored?.collation ? dialect.collate(value, stored.collation) : value} as k${index}`;
    });
    return `select ${position} as n, ${values.join(', ')}`;
  });
  return `(${selects.join(' union all ')}) as ${KEYS}`;
}

function compileBatch(
  model: DatabaseModel,
  table: Table,
  fields: readonly string[],
  entries: readonly Entry[],
): CompiledKeyLookup {
  const context = createContext(model, 'UTC');
  context.isReusable = entries.length === 1;
  const ref = createTableRef(context, table);
  const columns = fields.map(field => columnOf(table, field));
  const tests = columns.map(({ type, sqlAt }, index) => {
    const sql = type.isLoose ? sqlAt(ref) : type.equality[0].wrap(operandAt(ref, fields[index]).sql);
    return `${sql} = ${KEYS}.k${index}`;
  });
  const { sql, mapRow } = planSelectList(ref, fields);
  const from = `${keyTable(context, columns, entries)} join ${table.sql} as ${ref.alias}`;
  return {
    statement: toStatement(
      context,
      `select ${sql}, ${KEYS}.n from ${from} on ${tests.join(' and ')}${guardedWhere([])}`,
    ),
    mapRow: row => [Number(row.at(-1)), keyOf(mapRow(row), fields)],
  };
}

/** The statements that find, for each key, the stored ones that a foreign key with its values would refer to. */
export function compileKeyLookup(
  model: DatabaseModel,
  table: Table,
  fields: readonly string[],
  keys: readonly Key[],
): CompiledKeyLookup[] {
  const entries = [...keys.entries()].filter(([, key]) => canHold(table, fields, key));
  const lookups: CompiledKeyLookup[] = [];
  for (let start = 0; start < entries.length; start += MAX_KEYS)
    lookups.push(compileBatch(model, table, fields, entries.slice(start, start + MAX_KEYS)));
  return lookups;
}
