import {
  type Attempt,
  type Call,
  type Caller,
  type Collection,
  CoppiceError,
  type DataSource,
  inTransaction,
  type Limits,
  OWN_TABLES,
  type OwnTableKind,
  withAmbientTransaction,
} from '@coppice/core';
import type { AgentDisplay } from '../api/display';
import type { Pruned } from '../api/history';
import type { Dispatch } from '../api/query-collection';
import { QueryDataSource } from '../api/query-data-source';
import type { RoleApi } from '../api/role-api';
import { setupError } from '../checks/setup-errors';
import { createCycleDetector } from '../handlers/create-cycle-detector';
import { withTimeLimit } from '../handlers/time-limit';
import type { Published } from '../typing/schema';
import type { RoleApis } from './create-role-apis';
import type { SchemaFollower } from './schema-follower';
import { serveRequest } from './serve-request';

/** What a started agent runs on. */
export interface Runtime<S> {
  /** The caller's API in the current generation. */
  apiFor(caller: Caller): RoleApi;
  /**
   * Runs a request, whose calls must carry `attempt`. If the schema changes under it, `work` may be run again.
   * `writesTo` names the collection of a write or an action.
   */
  serve<T>(
    work: (apis: Pick<RoleApis, 'apiFor'>, attempt: Attempt) => Promise<T>,
    writesTo?: string,
  ): Promise<T>;
  /**
   * Runs `work` on one of Coppice's own tables, in a transaction of its own, so that it never reads from a replica.
   * It may be run again after a deadlock or a change of the schema.
   */
  withOwnTable<T>(kind: OwnTableKind, work: (table: Collection, call: Call) => Promise<T>): Promise<T>;
  /** Whether requests for this name are the agent's to answer. A name that is not may be a new table's, so it may start a check. */
  hasCollection(name: string): boolean;
  display(): AgentDisplay | undefined;
  /** The query interface for the application itself, with every right. */
  readonly dataSource: QueryDataSource<string extends keyof S ? S : Published<S>>;
  /** Rejects if a source is out of reach. Resolves to whether every customization fits the schema. */
  checkHealth(): Promise<boolean>;
  reload(): Promise<void>;
  /** Prunes batch after batch, each in a transaction of its own. */
  pruneHistory(before: Date, dryRun: boolean): Promise<Pruned>;
  /** Waits for calls through `dataSource` that are in flight, and then closes the sources. */
  close(): Promise<void>;
}

type Sources = ReadonlyMap<string, DataSource>;

const APPLICATION: Caller = Object.freeze({ tags: Object.freeze({}), timezone: 'UTC' });

export async function closeAll(sources: Sources): Promise<void> {
  const results = await Promise.allSettled([...sources.values()].map(async source => source.close?.()));
  for (const result of results) if (result.status === 'rejected') throw result.reason;
}

export function createRuntime<S>(follower: SchemaFollower, sources: Sources, limits: Limits): Runtime<S> {
  const detectCycle = createCycleDetector(limits);
  const call = { caller: APPLICATION };
  let inFlight = 0;
  let onIdle: (() => void) | undefined;
  let isClosed = false;
  let closing: Promise<void> | undefined;

  function assertOpen(): void {
    if (isClosed) throw new CoppiceError('not_started', 'The agent has been stopped.');
  }

  // A handler's transaction may hold the only connection, or a lock, so a call that joins it must not wait for a check.
  const isWithinWrite = (): boolean => withAmbientTransaction(call).transaction !== undefined;

  const dispatch: Dispatch = async (given, writesTo) => {
    assertOpen();
    const operation = withTimeLimit(given, writesTo !== undefined);
    inFlight++;
    try {
      return await detectCycle(inFlight, controls =>
        isWithinWrite()
          ? operation({ ...call, ...controls })
          : serveRequest(follower, (_, attempt) => operation({ ...call, ...controls, attempt }), writesTo),
      );
    } finally {
      if (--inFlight === 0) onIdle?.();
    }
  };

  async function close(): Promise<void> {
    if (inFlight > 0) await new Promise<void>(resolve => (onIdle = resolve));
    isClosed = true;
    await follower.close();
    await closeAll(sources);
  }

  return {
    apiFor: caller => follower.current.apiFor(caller),
    serve: (work, writesTo) => serveRequest(follower, work, writesTo),
    withOwnTable: (kind, work) =>
      serveRequest(follower, ({ ownTables: { [kind]: table } }, attempt) => {
        if (!table) throw setupError(`This needs the option ${OWN_TABLES[kind].option}.`);
        return inTransaction({ ...call, attempt }, inner => work(table, inner));
      }),
    hasCollection(name) {
      const { collections, unavailable } = follower.current.unrestricted;
      if (collections.has(name) || unavailable.has(name)) return true;
      void follower.checkIfDue();
      return false;
    },
    display: () => follower.current.unrestricted.display,
    dataSource: new QueryDataSource(
      () => follower.current.unrestricted,
      dispatch,
      () => follower.checkIfDue(),
    ),
    async checkHealth() {
      await Promise.all([
        ...[...sources.values()].map(async source => source.ping?.()),
        follower.checkIfDue(),
      ]);
      return !follower.failure && follower.current.misfits.length === 0;
    },
    async reload() {
      assertOpen();
      if (isWithinWrite())
        throw setupError(
          'reload() cannot see a migration that is not committed. Call it through context.afterCommit.',
        );
      await follower.reload();
    },
    async pruneHistory(before, dryRun) {
      if (isWithinWrite())
        throw setupError('pruneHistory() cannot be part of a write. Call it through context.afterCommit.');
      const total = { requests: 0, entries: 0 };
      let cursor: string | undefined;
      do {
        const batch = await dispatch(outer => {
          const prune = follower.current.unrestricted.history?.prune;
          if (!prune) throw setupError('pruneHistory() needs the option audit: { allowPruning: true }.');
          return inTransaction(outer, inner => prune(inner, before, cursor), { dryRun });
        });
        total.requests += batch.requests;
        total.entries += batch.entries;
        cursor = batch.nextCursor;
      } while (cursor !== undefined);
      return total;
    },
    close: () => (closing ??= close()),
  };
}
