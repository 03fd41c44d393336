import { useMemo, useRef, useState } from 'react';
import { invalidateData } from '../../api/query-client';
import type { Collection } from '../../catalog/catalog';
import { inputErrorOf } from '../../components/inputs/input-props';
import { useCatalog } from '../../hooks/use-catalog';
import type { PendingWrite } from '../changes/pending-write';
import { type EditableList, editableLists } from './editable-lists';
import { type Line, newLine, WHOLE_LINE } from './line';
import { findConflicts, rebase } from './line-conflicts';
import { type LineWrite, lineWrites, withLines } from './line-writes';

type ErrorsByPath = Record<string, string | undefined>;

/** The edits to a record's to-many relations. It holds only the lines that the user has touched. */
export interface Lines {
  /** The parent's path in the API, unless it is new. */
  parentPath?: string;
  lists: EditableList[];
  changeCount: number;
  hasErrors: boolean;
  touchedIn(list: EditableList): Line[];
  /** An error that names the list and none of its lines. */
  errorOf(list: EditableList): string | undefined;
  add(list: EditableList): void;
  /** Replaces a line by what `change` makes of it. Undefined forgets the line. */
  update(line: Line, change: (line: Line) => Line | undefined): void;
  /** Starts a save: notes where each line is in the request, and gives the input that cannot be sent. */
  check(): ErrorsByPath;
  addTo(write: PendingWrite, nestedIn?: string): PendingWrite;
  /** Shows the errors that are about lines, and returns the others. */
  takeErrors(errors: ErrorsByPath): ErrorsByPath;
}

export function useLines(collection: Collection, parentPath?: string): Lines {
  const catalog = useCatalog();
  const isNew = parentPath === undefined;
  const lists = useMemo(() => editableLists(catalog, collection, isNew), [catalog, collection, isNew]);
  const [lines, setLines] = useState<readonly Line[]>([]);
  const [listErrors, setListErrors] = useState<ReadonlyMap<string, string>>(new Map());
  const writes = lineWrites(lists, lines, isNew);
  // The user may go on editing while a request is under way, so its errors are placed by what was sent.
  const sent = useRef<readonly LineWrite[]>([]);

  function clearListError(relation: string): void {
    setListErrors(previous => new Map([...previous].filter(([name]) => name !== relation)));
  }

  async function assertNoConflict(): Promise<void> {
    const conflicts = isNew ? [] : await findConflicts(parentPath, writes, catalog.limits.pageSize);
    if (conflicts.length === 0) return;
    setLines(previous => conflicts.reduce(rebase, previous));
    invalidateData();
    throw new Error(
      'Nothing was saved, since someone else changed the related records that are marked above.',
    );
  }

  function takeErrors(errors: ErrorsByPath): ErrorsByPath {
    const byLine = new Map<string, Map<string, string>>();
    const byList = new Map<string, string>();
    const others: [string, string][] = [];
    for (const [path, text] of Object.entries(errors)) {
      if (!text) continue;
      const parts = path.split(':');
      const write = sent.current.find(each => each.path.every((part, index) => part === parts[index]));
      if (write) {
        const field = parts.slice(write.path.length).join(':') || WHOLE_LINE;
        byLine.set(write.line.key, new Map(byLine.get(write.line.key)).set(field, text));
      } else if (sent.current.some(each => each.path[0] === parts[0])) byList.set(parts[0], text);
      else others.push([path, text]);
    }
    setLines(previous => previous.map(line => ({ ...line, errors: byLine.get(line.key) ?? new Map() })));
    setListErrors(byList);
    return Object.fromEntries(others);
  }

  return {
    parentPath,
    lists,
    changeCount: writes.length,
    hasErrors: listErrors.size > 0 || lines.some(({ errors }) => errors.size > 0),
    touchedIn: ({ relation }) => lines.filter(line => line.relation === relation.name),
    errorOf: ({ relation }) => listErrors.get(relation.name),
    add(list) {
      setLines(previous => [...previous, newLine(list, previous)]);
      clearListError(list.relation.name);
    },
    update(line, change) {
      setLines(previous =>
        (previous.some(({ key }) => key === line.key) ? previous : [...previous, line]).flatMap(each =>
          each.key === line.key ? (change(each) ?? []) : each,
        ),
      );
      clearListError(line.relation);
    },
    check() {
      sent.current = writes;
      return Object.fromEntries(
        writes.flatMap(({ path, values }) =>
          Object.entries(values).map(([name, value]) => [[...path, name].join(':'), inputErrorOf(value)]),
        ),
      );
    },
    addTo(write, nestedIn) {
      if (writes.length === 0) return write;
      const whole = withLines(write, writes, nestedIn);
      return { ...whole, send: request => assertNoConflict().then(() => whole.send(request)) };
    },
    takeErrors,
  };
}
