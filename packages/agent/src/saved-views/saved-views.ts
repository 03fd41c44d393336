import { randomUUID } from 'node:crypto';
import { CoppiceError, quote } from '@coppice/core';
import type { SavedViewJson, ViewInput, ViewState } from '../contract';
import type { RouteContext } from '../http/route-context';
import { type Resource, resourceOf } from '../records/resource';
import { createTextCheck } from './create-text-check';
import { assertFits, assertSelects, fitState, passes } from './fit-state';
import { invalidView } from './read-view-input';
import { EVERYONE, identityOf, viewRightsOf } from './view-rights';
import { type StoredView, ViewStore } from './view-store';

/** For each collection. */
const MAX_OWN_VIEWS = 50;
const MAX_SHARED_VIEWS = 200;

const isReadable = (view: StoredView | CoppiceError): view is StoredView => !(view instanceof CoppiceError);

/** The saved views of a request's collection, as its caller may see and change them. */
export class SavedViews {
  private readonly resource: Resource;
  private readonly identity: string | null;
  private readonly store: ViewStore;
  private readonly mayShowTexts: (state: ViewState) => Promise<boolean>;

  constructor(private readonly context: RouteContext) {
    const { api, call } = context;
    if (!api.savedViews)
      throw new CoppiceError(
        'not_found',
        'No views are kept. The option savedViews of createAgent turns that on.',
      );
    this.resource = resourceOf(context);
    this.identity = identityOf(call.caller);
    this.store = new ViewStore(api.savedViews.table, call, this.resource.collection, this.identity);
    this.mayShowTexts = createTextCheck(context);
  }

  async list(): Promise<{ views: SavedViewJson[]; unreadable: number }> {
    const stored = await this.store.list();
    const readable = stored
      .filter(isReadable)
      .sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));
    const views: SavedViewJson[] = [];
    for (const view of readable.filter(each => this.isOffered(each))) {
      const json = await this.toJson(view);
      // Only those who can mend or delete a view learn of one that they cannot use.
      if (json.state || json.canChange) views.push(json);
    }
    return { views, unreadable: stored.length - readable.length };
  }

  async create({ name, sharedWith = null, state = {} }: Partial<ViewInput>): Promise<SavedViewJson> {
    if (name === undefined) throw invalidView('A view needs a name.');
    const view = { id: randomUUID(), owner: this.identity, author: this.identity, name, sharedWith, state };
    await this.check(view);
    await this.store.create(view);
    return this.toJson(view);
  }

  async update(id: string, changes: Partial<ViewInput>): Promise<SavedViewJson> {
    const before = await this.lockForChange(id);
    const view = { ...before, ...changes, author: changes.state ? this.identity : before.author };
    await this.check(view, before);
    await this.store.update(view);
    return this.toJson(view);
  }

  async delete(id: string): Promise<void> {
    await this.store.delete(await this.lockForChange(id));
  }

  private isCaller(identity: string | null): boolean {
    return identity !== null && identity === this.identity;
  }

  /** An administrator has every shared view, and nobody has another's private one. */
  private isOffered({ owner, sharedWith }: StoredView): boolean {
    const { api, call } = this.context;
    if (this.isCaller(owner)) return true;
    return sharedWith !== null && (api.isAdministrator || [EVERYONE, call.caller.role].includes(sharedWith));
  }

  private async toJson({ id, name, sharedWith, owner, author, state }: StoredView): Promise<SavedViewJson> {
    const fitted = fitState(this.resource, state);
    const isShown = fitted && (this.isCaller(author) || (await this.mayShowTexts(fitted)));
    const isOwn = this.isCaller(owner);
    const canChange = isOwn || this.context.api.isAdministrator;
    return { id, name, sharedWith, state: isShown ? fitted : null, isOwn, canChange };
  }

  private async lockForChange(id: string): Promise<StoredView> {
    const view = await this.store.lock(id);
    const json = view && this.isOffered(view) && (await this.toJson(view));
    if (view && json && json.canChange) return view;
    if (json && json.state)
      throw new CoppiceError('forbidden', 'Only its owner or an administrator may change or delete a view.');
    throw new CoppiceError('not_found', `${quote(this.resource.collection)} has no saved view ${quote(id)}.`);
  }

  /** Checks only what changes, so that a view which no longer fits can still be renamed or made private. */
  private async check(view: StoredView, before?: StoredView): Promise<void> {
    const { owner, sharedWith, state } = view;
    const hasNewState = state !== before?.state;
    if (sharedWith === null && owner === null) {
      throw new CoppiceError(
        'forbidden',
        'A private view needs an owner, and a caller with neither an id nor an email cannot be one.',
      );
    }
    if (hasNewState) assertFits(this.resource, state);
    if (sharedWith !== null && (hasNewState || sharedWith !== before?.sharedWith))
      this.assertMayShare(sharedWith, state);

    const others = (await this.store.list()).filter(isReadable).filter(({ id }) => id !== view.id);
    const assertRoom = (kind: string, count: number, max: number): void => {
      if (count < max) return;
      const message = `${quote(this.resource.collection)} can have ${max} ${kind} at most. Delete one first.`;
      throw new CoppiceError('limit_exceeded', message);
    };
    if (!before)
      assertRoom('views of yours', others.filter(other => this.isCaller(other.owner)).length, MAX_OWN_VIEWS);
    if (sharedWith !== null && !before?.sharedWith)
      assertRoom('shared views', others.filter(other => other.sharedWith !== null).length, MAX_SHARED_VIEWS);
  }

  private assertMayShare(role: string, state: ViewState): void {
    const { api, call } = this.context;
    const { shareWith } = viewRightsOf(api, call.caller);
    if (!shareWith.includes(role)) {
      const choices = shareWith.length > 0 ? `only with ${shareWith.map(quote).join(', ')}` : 'with nobody';
      throw new CoppiceError('forbidden', `You may share a view ${choices}.`);
    }
    const catalog = api.savedViews?.roles.get(role)?.collections;
    if (catalog && !passes(() => assertSelects({ ...this.resource, catalog }, state)))
      throw invalidView(
        `The role ${quote(role)} may not see this collection, or a field that the view filters by.`,
      );
  }
}
