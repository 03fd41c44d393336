// The parent's ETag does not cover its related records, so the form reads them again just before it sends a write.

import type { ColumnJson, Row } from '@coppice/agent/contract';
import { request } from '../../api/request';
import { encodePath } from '../../api/urls';
import { idOf, keyFilter, valuesOf } from '../../catalog/records';
import { changedMeanwhile } from './conflict-alert';
import type { EditableList } from './editable-lists';
import { valueOf } from './edits';
import { type Line, nameOf, newLine } from './line';
import type { LineWrite } from './line-writes';

/** Keeps the keys of one request within the length of a URL. */
const KEYS_PER_REQUEST = 50;

export interface LineConflict {
  list: EditableList;
  line: Line;
  /** The record as it is now, unless it is no longer among its parent's. */
  fresh?: Row;
}

/** A line's own stored columns, without its computed fields and the names of its related records. */
export function storedColumns({ relation: { target } }: EditableList, record: Row): Row {
  const isStored = (name: string): boolean =>
    target.fields[name]?.type === 'Column' && !(target.fields[name] as ColumnJson).isComputed;
  return Object.fromEntries(Object.entries(record).filter(([name]) => isStored(name)));
}

async function conflictsIn(parentPath: string, list: EditableList, lines: Line[]): Promise<LineConflict[]> {
  const { name, target } = list.relation;
  const filter = keyFilter(
    target.primaryKey,
    lines.map(({ stored }) => valuesOf(stored, target.primaryKey)),
  );
  const { data } = await request<Row[]>({
    path: `${parentPath}/${encodePath(name)}`,
    parameters: { fields: list.fields, filter, limit: lines.length },
  });
  return lines.flatMap(line => {
    const fresh = data.find(record => idOf(target, record) === idOf(target, line.stored));
    return fresh && changedMeanwhile(storedColumns(list, line.stored), fresh).length === 0
      ? []
      : { list, line, fresh };
  });
}

/** The children to update or remove that someone else has changed or removed since the form read them. */
export async function findConflicts(
  parentPath: string,
  writes: readonly LineWrite[],
  pageSize: number,
): Promise<LineConflict[]> {
  const size = Math.min(KEYS_PER_REQUEST, pageSize);
  const children = writes.filter(({ list, operation }) => !list.relation.through && operation !== 'create');
  const reads = [...new Set(children.map(({ list }) => list))].flatMap(list => {
    const lines = children.flatMap(each => (each.list === list ? each.line : []));
    return Array.from({ length: Math.ceil(lines.length / size) }, (_, index) =>
      conflictsIn(parentPath, list, lines.slice(index * size, (index + 1) * size)),
    );
  });
  return (await Promise.all(reads)).flat();
}

/** Puts the user's edits on top of the new version. A line that is gone becomes a removed new one, so that no input is lost. */
export function rebase(lines: readonly Line[], { list, line: { key }, fresh }: LineConflict): Line[] {
  return lines.map(line => {
    if (line.key !== key) return line;
    if (fresh) return { ...line, stored: fresh, stale: line.stored };
    const edits = new Map(list.writable.create.map(({ name }) => [name, valueOf(line, name)]));
    return { ...newLine(list, lines), edits, mark: 'delete', goneName: nameOf(list, line) };
  });
}
