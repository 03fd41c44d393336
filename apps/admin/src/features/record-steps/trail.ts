import type { Row } from '@coppice/agent/contract';
import { type Reply, request } from '../../api/request';
import { fieldsParameter, type QueryParameters } from '../../api/urls';
import type { Collection } from '../../catalog/catalog';
import { hasId, idOf } from '../../catalog/records';

export interface ListSource {
  path: string;
  parameters: QueryParameters;
}

/**
 * The part of a list that the user has seen or stepped through. It is not read again, so a record keeps its place
 * after an edit that moves it or takes it out of the filter.
 */
interface Trail extends ListSource {
  ids: string[];
  cursors: Partial<Record<Direction, string>>;
}

export type Direction = 'previous' | 'next';

const trails = new Map<string, Trail>();

const idsOf = (collection: Collection, rows: Row[]): string[] =>
  rows.flatMap(row => (hasId(collection, row) ? idOf(collection, row) : []));

/** Remembers the pages from which a record is being opened. */
export function startTrail(collection: Collection, source: ListSource, pages: readonly Reply<Row[]>[]): void {
  trails.set(collection.name, {
    ...source,
    ids: pages.flatMap(({ data }) => idsOf(collection, data)),
    cursors: { previous: pages[0]?.meta.previousCursor, next: pages.at(-1)?.meta.nextCursor },
  });
}

const beside = ({ ids }: Trail, id: string, direction: Direction): string | undefined =>
  ids[ids.indexOf(id) + (direction === 'next' ? 1 : -1)];

export function canStep({ name }: Collection, id: string, direction: Direction): boolean {
  const trail = trails.get(name);
  return (
    !!trail?.ids.includes(id) && (beside(trail, id, direction) ?? trail.cursors[direction]) !== undefined
  );
}

/** The id of the record before or after this one. At the edge of what is known, it reads one more page. */
export async function findNeighbour(
  collection: Collection,
  id: string,
  direction: Direction,
): Promise<string | undefined> {
  const trail = trails.get(collection.name);
  if (!trail) return undefined;
  while (beside(trail, id, direction) === undefined && trail.cursors[direction]) {
    const parameters = {
      ...trail.parameters,
      fields: fieldsParameter(collection.primaryKey),
      offset: undefined,
      cursor: trail.cursors[direction],
    };
    const { data, meta } = await request<Row[]>({ path: trail.path, parameters });
    const added = idsOf(collection, data).filter(each => !trail.ids.includes(each));
    trail.ids = direction === 'next' ? [...trail.ids, ...added] : [...added, ...trail.ids];
    trail.cursors[direction] = meta[`${direction}Cursor`];
  }
  return beside(trail, id, direction);
}
