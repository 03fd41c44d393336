import type { Row } from '@coppice/agent/contract';
import type { ColumnAttribute } from '../../catalog/catalog';
import { displayNameOf, idOf } from '../../catalog/records';
import { inSentence } from '../../lib/labels';
import type { EditableList } from './editable-lists';
import { type EditedRecord, patchOf } from './edits';

export type Operation = 'create' | 'update' | 'delete' | 'link' | 'unlink';

/** A related record in its parent's form, with what the user has done to it. */
export interface Line extends EditedRecord {
  /** Unique in the form. */
  key: string;
  /** The name of its relation. */
  relation: string;
  /** Only a new line has one. It counts them from 1. */
  number?: number;
  /** What is done to the record as a whole. A new line that is marked is not sent. */
  mark?: 'delete' | 'link' | 'unlink';
  /** By field, or under `WHOLE_LINE`. */
  errors: ReadonlyMap<string, string>;
  /** The read that the edits were based on, once someone else has changed the record. */
  stale?: Row;
  /** The name of a record that someone else has removed. This new line holds its values. */
  goneName?: string;
}

export const WHOLE_LINE = '';

export const isNewLine = ({ number }: Line): boolean => number !== undefined;

export function storedLine({ relation: { name, target } }: EditableList, stored: Row): Line {
  return {
    key: `${name}:id:${idOf(target, stored)}`,
    relation: name,
    stored,
    edits: new Map(),
    errors: new Map(),
  };
}

/** A blank line to follow `others`, the form's lines. */
export function newLine({ relation: { name } }: EditableList, others: readonly Line[]): Line {
  const number = 1 + Math.max(0, ...others.map(line => (line.relation === name && line.number) || 0));
  return {
    key: `${name}:new:${number}`,
    relation: name,
    number,
    stored: {},
    edits: new Map(),
    errors: new Map(),
  };
}

export function nameOf({ relation: { target } }: EditableList, line: Line): string {
  return isNewLine(line)
    ? `New ${inSentence(target.noun)} ${line.number}`
    : displayNameOf(target, line.stored);
}

export function writableIn({ writable }: EditableList, line: Line): ColumnAttribute[] {
  return isNewLine(line) ? writable.create : writable.update;
}

export const changesOf = (list: EditableList, line: Line): Row => patchOf(writableIn(list, line), line);

/** What a save does with the line, if anything. */
export function operationOf(list: EditableList, line: Line): Operation | undefined {
  if (isNewLine(line)) return line.mark ? undefined : 'create';
  return line.mark ?? (Object.keys(changesOf(list, line)).length > 0 ? 'update' : undefined);
}
