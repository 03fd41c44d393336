// The child process of `withWorkers`: runs one contender, and answers the commands of its parent.
import type { Contender, Workload } from '../contenders/contender';
import type { Server } from '../contenders/serve-hand-written';

/**
 * A worker process loads only its own contender, so that none pays for another's modules, hooks or garbage.
 */
const CONTENDERS = {
  coppice: async (url: string) => (await import('../contenders/open-coppice.js')).openCoppice(url),
  forest: async (url: string) => (await import('../contenders/open-forest.js')).openForest(url),
  pg: async (url: string) => (await import('../contenders/open-pg.js')).openPg(url),
  sqlite: async (url: string) =>
    (await import('../contenders/open-better-sqlite3.js')).openBetterSqlite3(url),
};

export type ContenderName = keyof typeof CONTENDERS;

const PLAIN_SERVERS = {
  hand: async () => (await import('../plain-api/serve-sql.js')).serveSql,
  coppice: async () => (await import('../plain-api/serve-plain-agent.js')).servePlainAgent,
  postgraphile: async () => (await import('../plain-api/serve-postgraphile.js')).servePostGraphile,
};

export type PlainServerName = keyof typeof PLAIN_SERVERS;

let contender: Partial<Contender> | undefined;
let server: Server | undefined;
let statements = 0;

const commands = {
  async open(name: ContenderName, url: string): Promise<void> {
    contender = await CONTENDERS[name](url);
  },

  /** Runs a workload once for each list of arguments. Resolves to the mean time, and the last answer. */
  async run(workload: Workload, calls: unknown[][]): Promise<{ ms: number; answer: unknown }> {
    const run = contender?.[workload] as (...values: unknown[]) => Promise<unknown>;
    let answer: unknown;
    const start = performance.now();
    for (const values of calls) answer = await run(...values);
    return { ms: (performance.now() - start) / calls.length, answer };
  },

  async serve(
    name: 'coppice' | 'hand',
    url: string,
    token: string,
    countStatements = false,
  ): Promise<string> {
    server = await (name === 'hand'
      ? (await import('../contenders/serve-hand-written.js')).serveHandWritten(url, token)
      : (await import('../contenders/serve-coppice.js')).serveCoppice(
          url,
          token,
          countStatements ? () => void statements++ : undefined,
        ));
    return server.origin;
  },

  /** Serves the tables as they are, with no customization. */
  async servePlain(name: PlainServerName, url: string, token: string): Promise<string> {
    server = await (await PLAIN_SERVERS[name]())(url, token);
    return server.origin;
  },

  /** Times start-up until the collections are ready, without the time to load modules. */
  async timeStart(name: 'coppice' | 'forest', url: string): Promise<number> {
    const { createAgent, createSqlDataSource } = await import('coppice');
    const { startForest } = await import('../contenders/open-forest.js');
    const agent = createAgent().addDataSource(createSqlDataSource(url));
    const start = performance.now();
    contender =
      name === 'forest'
        ? await startForest(url, () => {})
        : await agent.start().then(() => ({ close: () => agent.stop() }));
    return performance.now() - start;
  },

  usage: async (): Promise<{ statements: number; peakMb: number }> => ({
    statements,
    peakMb: process.resourceUsage().maxRSS / 1024,
  }),

  async close(): Promise<void> {
    await contender?.close?.();
    await server?.close();
  },
};

export type Commands = typeof commands;

process.on('message', ([name, ...values]: [keyof Commands, ...never[]]) => {
  (commands[name] as (...given: never[]) => Promise<unknown>)(...values).then(
    result => process.send?.({ result }),
    (error: Error) => process.send?.({ error: error.stack }),
  );
});
process.on('disconnect', () => process.exit());
