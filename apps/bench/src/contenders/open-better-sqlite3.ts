import Database, { type Statement } from 'better-sqlite3';
import type { Contender } from './contender';
import { handWrittenReads, type Select } from './hand-written-reads';

export async function openBetterSqlite3(url: string): Promise<Partial<Contender>> {
  const database = new Database(url.slice('sqlite:'.length), { readonly: true });
  const prepared = new Map<string, Statement>();
  const select: Select = async (name, sql, values) => {
    if (!prepared.has(name)) prepared.set(name, database.prepare(sql.replace(/\$\d/g, '?')));
    return (prepared.get(name) as Statement).all(values) as never[];
  };
  return { ...handWrittenReads(select), close: async () => void database.close() };
}
