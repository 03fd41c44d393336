import { getHeapStatistics } from 'node:v8';
import { CoppiceError } from './errors/coppice-error';
import { didYouMean, quote } from './errors/message-text';

export interface Limits {
  /** Bytes in a JSON body. */
  readonly bodySize: number;
  /** Records and keys in a body, nested ones included, and related records that one patch may create for several records. */
  readonly bodyRecords: number;
  /** Bytes of records that one HTTP request may hold in memory: what it fetches, and what its reply holds. */
  readonly readSize: number;
  /** Bytes in a file to import. */
  readonly importSize: number;
  /** Levels of nesting in a JSON body. */
  readonly bodyDepth: number;
  /** Levels of nested conditions in a filter sent over HTTP. */
  readonly filterDepth: number;
  /** Conditions in a filter sent over HTTP. */
  readonly filterConditions: number;
  /** Characters in a filter sent over HTTP. */
  readonly filterLength: number;
  /** Relations that a path sent over HTTP may cross. */
  readonly pathDepth: number;
  /** Different relations that the paths of one parameter sent over HTTP may cross. */
  readonly pathRelations: number;
  /** Records in a page asked for over HTTP. */
  readonly pageSize: number;
  /** Reads that one search across collections may make. */
  readonly searchReads: number;
  /** Milliseconds for one search across collections. */
  readonly searchTimeMs: number;
  /** Wrong passwords for one email from one address, in one window. */
  readonly signInTries: number;
  /** Milliseconds for which wrong tries to sign in are counted. */
  readonly signInWindowMs: number;
  /** Milliseconds for which a session's cookie is accepted. */
  readonly sessionTimeMs: number;
  /** Records that one to-many path may load for one read. */
  readonly relatedRows: number;
  /** Records that an emulated filter, sort or aggregate may read. */
  readonly emulatedRows: number;
  /** Records that one write may change while history is kept, or in a dry run. */
  readonly loggedRows: number;
  /** Milliseconds for one call of a handler. */
  readonly handlerTimeMs: number;
  /** Milliseconds for one statement, the wait for locks included. */
  readonly statementTimeMs: number;
}

const MIB = 1024 * 1024;

/**
 * A tenth of the heap, since a record is in memory several times on its way to the reply. It is capped well
 * below the longest string that Node can make, which is 512 MiB.
 */
const DEFAULT_READ_SIZE = Math.min(Math.ceil(getHeapStatistics().heap_size_limit / 10 / MIB), 256) * MIB;

export const DEFAULT_LIMITS: Limits = {
  bodySize: 5 * MIB,
  bodyRecords: 100_000,
  readSize: DEFAULT_READ_SIZE,
  importSize: 50 * MIB,
  bodyDepth: 64,
  filterDepth: 16,
  filterConditions: 500,
  filterLength: 1_000_000,
  pathDepth: 6,
  pathRelations: 50,
  pageSize: 1000,
  searchReads: 100,
  searchTimeMs: 3000,
  signInTries: 10,
  signInWindowMs: 15 * 60_000,
  sessionTimeMs: 12 * 3_600_000,
  relatedRows: 100_000,
  emulatedRows: 5_000_000,
  loggedRows: 250_000,
  handlerTimeMs: 30_000,
  statementTimeMs: 30_000,
};

/** Timers, and the databases' own time limits, accept at most a signed 32-bit integer. */
const MAX_LIMIT = 2 ** 31 - 1;

export function resolveLimits(given: Partial<Limits> = {}): Limits {
  const entries = Object.entries(given).filter(([, value]) => value !== undefined);
  for (const [name, value] of entries) {
    if (!Object.hasOwn(DEFAULT_LIMITS, name)) {
      throw new CoppiceError(
        'invalid_setup',
        `There is no limit ${quote(name)}.${didYouMean(name, Object.keys(DEFAULT_LIMITS))}`,
      );
    }
    if (!Number.isInteger(value) || value < 1 || value > MAX_LIMIT) {
      throw new CoppiceError(
        'invalid_setup',
        `limits.${name} must be a whole number from 1 to ${MAX_LIMIT}.`,
      );
    }
  }
  return { ...DEFAULT_LIMITS, ...Object.fromEntries(entries) };
}
