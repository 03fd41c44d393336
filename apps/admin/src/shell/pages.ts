import { useLocation, useOutletContext } from 'react-router';
import { decodeSegment, pathOf } from '../api/urls';
import type { Collection } from '../schema/catalog';

export function listPage({ name }: Collection): string {
  return `/${pathOf('c', name)}`;
}

const lastViews = new Map<string, string>();

export function noteView({ name }: Collection, query: string): void {
  lastViews.set(name, query);
}

/** The list as it was last seen, with its filter and page: the way back from one of its records. */
export function backToList(collection: Collection): { label: string; to: string } {
  return { label: collection.label, to: listPage(collection) + (lastViews.get(collection.name) ?? '') };
}

export function recordPage({ name }: Collection, id: string): string {
  return `/${pathOf('c', name, 'r', id)}`;
}

/** Read from the address itself, because the router's own parameters confuse `%2F` with `/`. */
export function useAddressed(): { name: string; id: string } {
  const [, , name = '', , id = ''] = useLocation().pathname.split('/').map(decodeSegment);
  return { name, id };
}

export function useCollection(): Collection {
  return useOutletContext<Collection>();
}
