import pg from 'pg';

/** Drops the pooled scratch databases, except those that another run on the same server has locked. */
async function dropIdleDatabases(url) {
  const admin = new pg.Client(url);
  await admin.connect();
  try {
    const { rows } = await admin.query(
      `select datname from pg_database where datname ~ ('^coppice_test_' || left(md5(current_database()), 6) || '_[0-9]+$')`,
    );
    for (const { datname } of rows) {
      const lock = await admin.query('select pg_try_advisory_lock(hashtext($1)) as taken', [datname]);
      if (lock.rows[0].taken) await admin.query(`drop database if exists ${datname} with (force)`);
    }
  } finally {
    await admin.end();
  }
}

export default async function globalTeardown() {
  const { embedded, usesPostgres, summary } = globalThis.coppiceTestRun;
  if (embedded) {
    await embedded.stop();
    // In watch mode the next run shares this process, and must start a server of its own.
    delete process.env.TEST_POSTGRES_URL;
  } else if (usesPostgres) {
    await dropIdleDatabases(process.env.TEST_POSTGRES_URL);
  }
  console.error(summary);
}
