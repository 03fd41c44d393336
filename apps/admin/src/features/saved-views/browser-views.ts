import type { CallerJson, ViewState } from '@coppice/agent/contract';
import { readPreference, writePreference } from '../../lib/preferences';

const FORMAT = 1;

export interface BrowserView {
  id: string;
  name: string;
  state: ViewState;
}

/** What localStorage has refused, because it is blocked or full. It lasts until the page is reloaded. */
const unsaved = new Map<string, string>();

/** Several people may sign in from one browser. */
export function browserViewsKey({ id, email, role }: CallerJson, collection: string): string {
  return `views:${JSON.stringify([id ?? email ?? role, collection])}`;
}

/** Undefined if what is stored is damaged, or in a newer format. */
export function readBrowserViews(key: string): BrowserView[] | undefined {
  const text = unsaved.get(key) ?? readPreference(key);
  if (text === undefined) return [];
  try {
    const { format, views } = JSON.parse(text) as { format: unknown; views: BrowserView[] };
    const isView = ({ id, name, state }: BrowserView): boolean => !!id && typeof name === 'string' && !!state;
    return format === FORMAT && views.every(isView) ? views : undefined;
  } catch {
    return undefined;
  }
}

/** Replaces the view with this id, adds it, or without `view` removes it. Returns whether the browser has stored that. */
export function writeBrowserView(key: string, id: string, view?: Omit<BrowserView, 'id'>): boolean {
  // Read now, since another tab may have changed them.
  const views = readBrowserViews(key);
  if (!views)
    throw new Error(
      'This browser has views of this list that this version cannot read. They are left as they are.',
    );
  const others = views.filter(each => each.id !== id);
  const text = JSON.stringify({ format: FORMAT, views: view ? [...others, { id, ...view }] : others });
  writePreference(key, text);
  const isStored = readPreference(key) === text;
  if (isStored) unsaved.delete(key);
  else unsaved.set(key, text);
  return isStored;
}
