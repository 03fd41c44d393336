import { isDeepStrictEqual } from 'node:util';
import { type ConditionTree, CoppiceError, type Limits, leavesOf, sharedTurn } from '@coppice/core';
import type { OmittedCollection, SearchHitJson } from '../contract';
import type { RouteContext } from '../http/route-context';
import { matchExactly } from '../records/match-exactly';
import { readInTime } from '../records/read-in-time';
import { resourceOf } from '../records/resource';
import { foreignKeysOf, isIdentifier } from './rank-collections';
import { readHits } from './read-hits';
import { Semaphore } from './semaphore';

/** Once it has this many hits, a search starts no more reads. */
const ENOUGH_HITS = 30;

/** The part of a search's time that one read may take while others wait for their turn. */
const SHARE_OF_TIME = 1 / 4;

/**
 * All the searches of an agent share these turns, so together they take half of a default pool at most. Look-ups have
 * their own, and so never wait for a scan. An agent is known by its limits.
 */
const turnsByAgent = new WeakMap<Limits, { lookUps: Semaphore; scans: Semaphore }>();

export interface SearchRequest {
  readonly search: string;
  /** The likeliest first. */
  readonly collections: readonly string[];
  /** Hits for each collection. */
  readonly limit: number;
  readonly isExactOnly: boolean;
}

export interface SearchResult {
  readonly hits: SearchHitJson[];
  readonly omitted: OmittedCollection[];
  readonly hasMoreIn: string[];
}

/** A collection to search, and the condition that narrows its search to a look-up. */
type Read = readonly [collection: string, conditionTree?: ConditionTree];

type Outcome = SearchHitJson[] | Exclude<OmittedCollection['reason'], 'notReached'>;

const hitsOf = (outcome?: Outcome): SearchHitJson[] => (Array.isArray(outcome) ? outcome : []);

/** Foreign keys are left out: a record is not what its customer's id stands for. */
function lookUpsOf(context: RouteContext, { collections, search }: SearchRequest): Read[] {
  return collections.flatMap((name): Read[] => {
    const resource = resourceOf(context, name);
    const foreignKeys = foreignKeysOf(resource.records);
    const fields = context.api.indexedFields(name).filter(field => !foreignKeys.includes(field));
    const condition = matchExactly(context.api, resource, search, fields);
    return leavesOf(condition).length > 0 ? [[name, condition]] : [];
  });
}

/** Looks the text up in indexes, and then runs the collections' whole searches, within the limits of a search. */
export async function searchCollections(
  context: RouteContext,
  request: SearchRequest,
): Promise<SearchResult> {
  const { api, call, limits } = context;
  const { search, collections, limit, isExactOnly } = request;
  const turns = turnsByAgent.get(limits) ?? { lookUps: new Semaphore(2), scans: new Semaphore(3) };
  turnsByAgent.set(limits, turns);
  const start = performance.now();
  const errors = new Map<string, unknown>();
  let [readCount, hitCount] = [0, 0];

  async function read([name, conditionTree]: Read, timeMs: number): Promise<Outcome> {
    try {
      const hits = await readInTime(call, timeMs, timed =>
        readHits(timed, api, resourceOf(context, name), { search, conditionTree }, limit + 1),
      );
      hitCount += Math.min(hits?.length ?? 0, limit);
      return hits ?? 'slow';
    } catch (error) {
      call.cancellation?.throwIfCancelled();
      // The whole request is run again on the new schema.
      if (error instanceof CoppiceError && error.code === 'schema_changed' && call.attempt?.mayRestart)
        throw error;
      errors.set(name, error);
      return 'failed';
    }
  }

  /** Makes the reads in order, a few at once, until the search has used `share` of its reads or of its time. */
  async function readAll(
    reads: readonly Read[],
    semaphore: Semaphore,
    share: number,
  ): Promise<Map<string, Outcome>> {
    const outcomes = new Map<string, Outcome>();
    const queue = [...reads];
    const maxTimeMs = limits.searchTimeMs * (reads.length > semaphore.size ? SHARE_OF_TIME : 1);
    const timeLeft = (): number => start + limits.searchTimeMs * share - performance.now();
    const mayGoOn = (): boolean =>
      queue.length > 0 &&
      hitCount < ENOUGH_HITS &&
      readCount < Math.floor(limits.searchReads * share) &&
      timeLeft() > 0;

    async function readNext(): Promise<void> {
      // SQLite may answer without a turn of the event loop, in which other requests and a leaving client are seen.
      await sharedTurn();
      const next = mayGoOn() && queue.shift();
      if (!next) return;
      readCount++;
      outcomes.set(next[0], await read(next, Math.min(timeLeft(), maxTimeMs)));
    }

    async function work(): Promise<void> {
      try {
        while (mayGoOn()) await semaphore.run(timeLeft(), readNext);
      } finally {
        queue.length = 0;
      }
    }

    await Promise.all(Array.from({ length: semaphore.size }, work));
    return outcomes;
  }

  const lookUps = lookUpsOf(context, request);
  const exact = await readAll(lookUps, turns.lookUps, isExactOnly ? 1 : 1 / 2);
  const isFound = (name: string): boolean => hitsOf(exact.get(name)).length > 0;
  // Once an email or an id is found, a scan of that table for more is seldom worth its time.
  const scans = isExactOnly ? [] : collections.filter(name => !(isFound(name) && isIdentifier(search)));
  const scanned = await readAll(
    scans.map(name => [name]),
    turns.scans,
    1,
  );

  // If every read has failed, the cause is the request or the database, and not a collection.
  const outcomes = [...exact.values(), ...scanned.values()];
  if (outcomes.length > 0 && outcomes.every(outcome => outcome === 'failed')) throw [...errors.values()][0];
  for (const error of errors.values()) context.reportFailure(error);

  const result: SearchResult = { hits: [], omitted: [], hasMoreIn: [] };
  for (const collection of isExactOnly ? lookUps.map(([name]) => name) : collections) {
    const first = hitsOf(exact.get(collection));
    const others = hitsOf(scanned.get(collection)).filter(
      hit => !first.some(other => isDeepStrictEqual(other, hit)),
    );
    const hits = [...first.map(hit => ({ ...hit, isExact: true as const })), ...others];
    const last = (isExactOnly ? exact : scanned).get(collection) ?? 'notReached';
    result.hits.push(...hits.slice(0, limit));
    if (Array.isArray(last) ? hits.length > limit : hits.length > 0) result.hasMoreIn.push(collection);
    else if (!Array.isArray(last)) result.omitted.push({ collection, reason: last });
  }
  result.hits.sort((a, b) => Number(b.isExact ?? false) - Number(a.isExact ?? false));
  return result;
}
