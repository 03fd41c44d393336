import { Menu, MenuButton, MenuItem, MenuProvider, MenuSeparator } from '@ariakit/react';
import { Bookmark, Check, ChevronDown, Pencil, Plus, Save, Trash2, X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { toast } from '../../components/toasts';
import { useCatalog } from '../../hooks/use-catalog';
import type { TableProps } from '../record-table/record-table';
import { type SavedView, useSavedViews } from './use-saved-views';
import { audienceOf, ViewDialog, WriteDialog } from './view-dialog';
import { isShowing, settingsOf, stateOf } from './view-state';

function noteOf({ state, sharedWith, isInBrowser }: SavedView, hasServer: boolean): string | undefined {
  if (!state) return 'No longer fits';
  if (sharedWith !== null) return audienceOf(sharedWith);
  return isInBrowser && hasServer ? 'This browser' : undefined;
}

export default function SavedViewsMenu(table: TableProps): ReactNode {
  const { collection, view: list } = table;
  const hasServer = !!useCatalog().savedViews;
  const { views, problem, save, remove } = useSavedViews(collection);
  const [dialog, setDialog] = useState<{ kind: 'new' } | { kind: 'edit' | 'delete'; view: SavedView }>();
  const active = views.find(({ id }) => id === list.view);
  const isEdited = !!active && !(active.state && isShowing(table, active.state));
  const close = (): void => setDialog(undefined);
  const select = (id: string): void => (id === list.view ? undefined : list.update({ view: id }));

  function apply({ id, name, state }: SavedView): void {
    // One that no longer fits is selected all the same, so that it can be updated or deleted.
    list.update({ ...settingsOf(state ?? {}), view: id });
    if (!state)
      toast(
        `“${name}” needs a field or a segment that is gone. Set the list up again and update the view, or delete it.`,
      );
  }

  function update(view: SavedView): void {
    save({ state: stateOf(table) }, view).then(select, (error: Error) => toast(error.message));
  }

  return (
    <div className="saved-views">
      <MenuProvider>
        <MenuButton
          className="button"
          aria-label={active && `Views: ${active.name}${isEdited ? ', edited' : ''}`}
        >
          <Bookmark /> <span className="view-name">{active?.name ?? 'Views'}</span>
          {isEdited && <small>edited</small>} <ChevronDown />
        </MenuButton>
        <Menu className="popover menu" gutter={4} unmountOnHide>
          {views.map(view => (
            <MenuItem
              key={view.id}
              role="menuitemradio"
              aria-checked={view === active}
              onClick={() => apply(view)}
            >
              <Check className="option-check" /> <span className="view-name">{view.name}</span>{' '}
              <small>{noteOf(view, hasServer)}</small>
            </MenuItem>
          ))}
          {problem && (
            <MenuItem disabled accessibleWhenDisabled>
              {problem}
            </MenuItem>
          )}
          {views.length > 0 && <MenuSeparator />}
          {active?.canChange && isEdited && (
            <MenuItem onClick={() => update(active)}>
              <Save /> Update this view
            </MenuItem>
          )}
          <MenuItem onClick={() => setDialog({ kind: 'new' })}>
            <Plus /> Save as a new view…
          </MenuItem>
          {active?.canChange && (
            <>
              <MenuItem onClick={() => setDialog({ kind: 'edit', view: active })}>
                <Pencil /> {hasServer ? 'Rename or share…' : 'Rename…'}
              </MenuItem>
              <MenuItem onClick={() => setDialog({ kind: 'delete', view: active })}>
                <Trash2 /> Delete this view…
              </MenuItem>
            </>
          )}
          {active && (
            <MenuItem onClick={() => list.update({ ...settingsOf({}), view: '' })}>
              <X /> Leave this view
            </MenuItem>
          )}
        </Menu>
      </MenuProvider>
      {dialog?.kind === 'new' && (
        <ViewDialog
          onSave={input => save({ ...input, state: stateOf(table) }).then(select)}
          onClose={close}
        />
      )}
      {dialog?.kind === 'edit' && (
        <ViewDialog
          view={dialog.view}
          onSave={input => save(input, dialog.view).then(select)}
          onClose={close}
        />
      )}
      {dialog?.kind === 'delete' && (
        <WriteDialog
          title="Delete the view"
          submitLabel="Delete"
          isDanger
          onSubmit={() => remove(dialog.view).then(() => select(''))}
          onClose={close}
        >
          <p>
            “{dialog.view.name}” will be deleted
            {dialog.view.sharedWith !== null && ' for everyone who sees it'}. No record changes.
          </p>
        </WriteDialog>
      )}
    </div>
  );
}
