import type { Row } from '@coppice/agent/contract';
import { request } from '../../api/request';
import { idOf } from '../../catalog/records';
import type { PendingWrite, RelatedSubject } from '../changes/pending-write';
import { blanksOf, sendWithBlanks } from './blank-values';
import type { EditableList } from './editable-lists';
import { withSecretsNamed } from './edits';
import { changesOf, type Line, nameOf, type Operation, operationOf, writableIn } from './line';

/** One item of a list in the request. */
export interface LineWrite {
  list: EditableList;
  line: Line;
  operation: Operation;
  /** The changed fields of a created or updated line. */
  values: Row;
  /** Its place in the parent's record, such as `['lines', 'update', '0']`. */
  path: string[];
}

/** What a save sends for these lines. The children of a new parent go in a bare list. */
export function lineWrites(
  lists: readonly EditableList[],
  lines: readonly Line[],
  isNewParent: boolean,
): LineWrite[] {
  return lists.flatMap(list => {
    const { name } = list.relation;
    const counts = new Map<Operation, number>();
    return lines.flatMap(line => {
      const operation = line.relation === name && operationOf(list, line);
      if (!operation) return [];
      const index = counts.get(operation) ?? 0;
      counts.set(operation, index + 1);
      const path = [name, ...(isNewParent && operation === 'create' ? [] : [operation]), String(index)];
      return { list, line, operation, values: line.mark ? {} : changesOf(list, line), path };
    });
  });
}

function listsOf(writes: readonly LineWrite[]): Row {
  const lists: Row = Object.create(null);
  for (const { list, line, operation, values, path } of writes) {
    const { name, target } = list.relation;
    const key = operation === 'create' ? [] : target.primaryKey.map(field => [field, line.stored[field]]);
    const items =
      path.length === 2 ? (lists[name] ??= []) : (((lists[name] ??= {}) as Row)[operation] ??= []);
    (items as Row[]).push({ ...Object.fromEntries(key), ...values });
  }
  return lists;
}

function subjectOf({ list, line, operation, values }: LineWrite): RelatedSubject {
  const { target, through, foreignFields } = list.relation;
  const names = [nameOf(list, line)];
  if (through)
    return { collection: through.collection, action: operation === 'link' ? 'create' : 'delete', names };
  const typed = withSecretsNamed(writableIn(list, line), values);
  if (operation === 'create') return { collection: target.name, action: 'create', names, ...typed };
  const record = { collection: target.name, id: idOf(target, line.stored), names };
  if (operation === 'delete') return { ...record, action: 'delete' };
  const unlinked = { values: Object.fromEntries(foreignFields.map(field => [field, null])) };
  return { ...record, action: 'update', stored: line.stored, ...(operation === 'unlink' ? unlinked : typed) };
}

/** Adds lines to the write of their parent, which is the body itself or else the record under `nestedIn`. */
export function withLines(
  write: PendingWrite,
  writes: readonly LineWrite[],
  nestedIn?: string,
): Required<Pick<PendingWrite, 'send'>> & PendingWrite {
  const { subject, send = request } = write;
  const body = write.request.body as Row;
  const lists = listsOf(writes);
  const pathOf = ({ path }: LineWrite): string[] => (nestedIn ? [nestedIn, ...path] : path);
  const related = writes.map(each => ({ ...subjectOf(each), path: pathOf(each).join(':') }));
  const secrets = related.flatMap(({ collection, secrets = [] }) =>
    secrets.map(name => `${collection} ${name}`),
  );
  const blanks = writes
    .filter(({ operation }) => operation === 'create')
    .flatMap(each =>
      blanksOf(each.list.relation.target, each.list.writable.create, each.values, pathOf(each)),
    );
  return {
    ...write,
    request: {
      ...write.request,
      body: { ...body, ...(nestedIn ? { [nestedIn]: { ...(body[nestedIn] as Row), ...lists } } : lists) },
    },
    subject: subject && {
      ...subject,
      related,
      secrets: [...new Set([...(subject.secrets ?? []), ...secrets])],
    },
    send: sendWithBlanks(blanks, send),
  };
}
