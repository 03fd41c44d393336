import type { Edge } from '../planner/to-edges';
import type { ModelContext } from './model';

export type ModelRecord = Record<string, unknown>;

export type RecordHandler = (record: ModelRecord, context: ModelContext) => unknown;

export type Field = { name: string; edges: readonly Edge[] } & (
  | { kind: 'primary'; load: (context: ModelContext) => unknown }
  | { kind: 'loader'; key: RecordHandler; load: (keys: unknown[], context: ModelContext) => unknown }
  | { kind: 'computed'; compute: RecordHandler }
);

/** All that a model is, complete or not. */
export interface Definition {
  name: string;
  fields: ReadonlyMap<string, Field>;
}
