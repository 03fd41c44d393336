import { ChevronDown } from 'lucide-react';
import { type ReactNode, useRef, useState } from 'react';
import type { Collection } from '../../catalog/catalog';
import { PopoverButton } from '../../components/popover-button';
import { RelationSearch } from '../../components/relation-search';
import { inSentence } from '../../lib/labels';
import { readPreference, writePreference } from '../../lib/preferences';
import { defaultLists } from './default-lists';
import type { EditableList } from './editable-lists';
import { operationOf } from './line';
import { LinesEditor } from './lines-editor';
import { LinksEditor } from './links-editor';
import type { Lines } from './use-lines';

/** The to-many relations in a form. Only those on show are read, and the browser remembers which the user chose. */
export function RelatedLists({ collection, lines }: { collection: Collection; lines: Lines }): ReactNode {
  const preference = `lists:${collection.name}`;
  const [names, setNames] = useState(
    () =>
      readPreference(preference)?.split(':') ??
      defaultLists(
        collection,
        lines.lists.map(({ relation }) => relation),
      ),
  );
  const container = useRef<HTMLDivElement>(null);
  const shown = names.flatMap(name => lines.lists.find(({ relation }) => relation.name === name) ?? []);
  const others = lines.lists.filter(list => !shown.includes(list));

  function show(next: string[], focused: string): void {
    setNames(next);
    writePreference(preference, next.join(':'));
    // The button that was pressed may be gone by the next render.
    setTimeout(() => container.current?.querySelector<HTMLElement>(focused)?.focus());
  }

  function renderList(list: EditableList): ReactNode {
    const { name, label, help, through } = list.relation;
    const error = lines.errorOf(list);
    const Editor = through ? LinksEditor : LinesEditor;
    return (
      <section key={name} aria-label={label} tabIndex={-1} data-invalid={!!error}>
        <div className="row">
          <h2>{label}</h2>
          {!lines.touchedIn(list).some(line => operationOf(list, line)) && (
            <button
              type="button"
              className="button ghost"
              aria-label={`Hide ${inSentence(label)}`}
              onClick={() =>
                show(
                  names.filter(each => each !== name),
                  ':scope > button',
                )
              }
            >
              Hide
            </button>
          )}
        </div>
        {help && <p className="field-hint">{help}</p>}
        {error && <p className="field-error">{error}</p>}
        <Editor list={list} lines={lines} />
      </section>
    );
  }

  if (lines.lists.length === 0) return null;
  return (
    <div className="related-lists" ref={container}>
      {shown.map(renderList)}
      {others.length > 0 && (
        <PopoverButton
          className="button ghost"
          label="Related lists"
          trigger={
            <>
              Show a related list <ChevronDown />
            </>
          }
        >
          {close => (
            <RelationSearch
              relations={others.map(({ relation }) => relation)}
              onPick={name => {
                close();
                show([...names, name], 'section:last-of-type');
              }}
            />
          )}
        </PopoverButton>
      )}
    </div>
  );
}
