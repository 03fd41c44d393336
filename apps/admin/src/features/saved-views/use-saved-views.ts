import type { SavedViewJson, ViewInput } from '@coppice/agent/contract';
import { useReducer } from 'react';
import { hasStatus } from '../../api/api-error';
import { request } from '../../api/request';
import { encodePath } from '../../api/urls';
import type { Collection } from '../../catalog/catalog';
import { toast } from '../../components/toasts';
import { useApiQuery } from '../../hooks/use-api-query';
import { useCatalog } from '../../hooks/use-catalog';
import { formatCount } from '../../lib/labels';
import { browserViewsKey, readBrowserViews, writeBrowserView } from './browser-views';
import { fitState } from './view-state';

export interface SavedView extends SavedViewJson {
  isInBrowser?: boolean;
}

export interface SavedViews {
  views: SavedView[];
  /** Why some views may be missing. */
  problem?: string;
  /** Changes `view`, or without one, saves a new view. Resolves to its id, which is a new one if it has moved. */
  save(changes: Partial<ViewInput>, view?: SavedView): Promise<string>;
  remove(view: SavedView): Promise<void>;
}

/** Not `randomUUID`, which a page that is served over plain HTTP lacks. */
const newId = (): string => crypto.getRandomValues(new Uint32Array(2)).join('-');

/**
 * A list's views, from the server and from this browser. The browser keeps the private ones that the server cannot:
 * because it keeps none, or cannot tell the caller from others. A view moves when a change calls for the other place.
 */
export function useSavedViews(collection: Collection): SavedViews {
  const { caller, savedViews: rights } = useCatalog();
  const path = `-/${encodePath('views', collection.name)}`;
  const query = useApiQuery<SavedViewJson[]>(path, undefined, { enabled: !!rights });
  const key = browserViewsKey(caller, collection.name);
  const [, rerender] = useReducer((count: number) => count + 1, 0);
  const inBrowser = readBrowserViews(key) ?? [];

  function write(id: string, view?: Pick<ViewInput, 'name' | 'state'>): void {
    if (!writeBrowserView(key, id, view) && view)
      toast('This browser does not let the view be stored. It lasts until the page is reloaded.');
    rerender();
  }

  async function send(method: 'POST' | 'PATCH' | 'DELETE', view?: SavedView, body?: object): Promise<string> {
    try {
      const reply = await request<SavedViewJson | undefined>({
        method,
        path: view ? `${path}/${view.id}` : path,
        body,
      });
      return reply.data?.id ?? '';
    } finally {
      await query.refetch();
    }
  }

  async function remove(view: SavedView): Promise<void> {
    if (view.isInBrowser) write(view.id);
    else await send('DELETE', view);
  }

  async function save(changes: Partial<ViewInput>, view?: SavedView): Promise<string> {
    const state = inBrowser.find(({ id }) => id === view?.id)?.state ?? view?.state ?? {};
    const whole = { name: view?.name ?? '', sharedWith: view?.sharedWith ?? null, state, ...changes };
    const isForServer = !!rights && (rights.canOwn || whole.sharedWith !== null);
    if (view && !view.isInBrowser) {
      try {
        return await send('PATCH', view, changes);
      } catch (error) {
        // A view that has no owner cannot be private on the server.
        if (isForServer || !hasStatus(error as Error, 403)) throw error;
      }
    }
    let id = view?.isInBrowser ? view.id : newId();
    if (isForServer) id = await send('POST', undefined, whole);
    else write(id, { name: whole.name, state: whole.state });
    if (view && view.id !== id) await remove(view);
    return id;
  }

  const unreadable = query.data?.meta.unreadable;
  return {
    views: [
      ...(query.data?.data ?? []),
      ...inBrowser.map(view => ({
        ...view,
        state: fitState(collection, view.state),
        sharedWith: null,
        isOwn: true,
        canChange: true,
        isInBrowser: true,
      })),
    ].sort((a, b) => a.name.localeCompare(b.name, undefined, { numeric: true })),
    problem:
      query.error?.message ??
      (unreadable ? `${formatCount(unreadable, 'view')} cannot be read by this version.` : undefined),
    save,
    remove,
  };
}
