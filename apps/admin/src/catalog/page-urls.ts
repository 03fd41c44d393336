import { encodePath } from '../api/urls';
import type { Collection } from './catalog';

export function listUrl({ name }: Collection): string {
  return `/${encodePath('c', name)}`;
}

const lastListQueries = new Map<string, string>();

export function saveListQuery({ name }: Collection, query: string): void {
  lastListQueries.set(name, query);
}

/** The breadcrumb from a record back to its list, with the filter and page that the list last had. */
export function listBreadcrumb(collection: Collection): { label: string; to: string } {
  return { label: collection.label, to: listUrl(collection) + (lastListQueries.get(collection.name) ?? '') };
}

export function recordUrl({ name }: Collection, id: string): string {
  return `/${encodePath('c', name, 'r', id)}`;
}

export function proposalUrl(id: string): string {
  return `/${encodePath('approvals', id)}`;
}

/** The page of one request in the history. */
export function requestUrl(changeId: string): string {
  return `/activity?request=${encodeURIComponent(changeId)}`;
}
