import { onDatabaseCleanup } from './cleanup';
import type { Engine } from './engines';
import type { Row, Scratch } from './scratch';

export interface TestDatabase {
  engine: Engine;
  url: string;
  /** Runs statements. Names may be double-quoted, and AUTO_ID defines a generated integer primary key. */
  script(sql: string): Promise<void>;
  /** Rows as stored: dates as text, and numbers as numbers unless that would lose a digit. */
  query(sql: string): Promise<Row[]>;
  /** The first column of each row. */
  column(sql: string): Promise<unknown[]>;
  /** Counts what follows FROM: `db.count('purchase where amount > 20')`. */
  count(from: string): Promise<number>;
}

// Loaded on demand, as Jest evaluates a driver anew for each test file.
const scratches: Record<Engine, () => Promise<Scratch>> = {
  sqlite: async () => (await import('./scratch-sqlite.js')).scratchSqlite(),
  postgres: async () => (await import('./scratch-postgres.js')).scratchPostgres(),
  mysql: async () => (await import('./scratch-mysql.js')).scratchMysql(),
};

/** Opens a scratch database that is removed after the test, or after the file when opened in `beforeAll`. */
export async function openDatabase(engine: Engine, script?: string): Promise<TestDatabase> {
  const scratch = await scratches[engine]();
  onDatabaseCleanup(scratch.remove);

  const db: TestDatabase = {
    engine,
    url: scratch.url,
    script: async sql => void (await scratch.script(sql.replaceAll('AUTO_ID', scratch.autoId))),
    query: scratch.query,
    column: async sql => (await scratch.query(sql)).map(row => Object.values(row)[0]),
    count: async from => Number((await db.column(`select count(*) from ${from}`))[0]),
  };
  if (script?.trim()) await db.script(script);
  return db;
}
