import type { AggregateRow } from '@coppice/core';
import type { ActionResult, HistoryEntry, RecordChange, RequestSummary } from '@coppice/customizer';

/** One record before and after a write, as a dry run lists it. */
export interface ChangeJson extends Omit<RecordChange, 'key' | 'secrets'> {
  /** The value of the primary key, or the values of a composite one as a CSV row. */
  readonly id: string | number;
}

/** An item of `GET /-/history/:collection/:id`. */
export type HistoryEntryJson = Omit<HistoryEntry, 'collection' | 'key' | 'isCascade'>;

/** An item of `GET /-/history/:changeId`. */
export type RequestChangeJson = HistoryEntryJson & Pick<ChangeJson, 'collection' | 'id'>;

/** An item of `GET /-/history`. */
export interface RequestJson extends Omit<RequestSummary, 'sample'> {
  readonly sample: readonly Pick<ChangeJson, 'collection' | 'id' | 'action'>[];
}

/** An item of `GET /-/aggregate/:collection`. */
export type GroupJson = AggregateRow;

type ResultOf<Type> = Type extends string
  ? Omit<Extract<ActionResult, { type: Type }>, 'responseHeaders' | 'stream'>
  : never;

/**
 * The data of `POST /-/actions/:collection/:action`. An Error result is sent as an `ErrorBody`, and a File
 * result as the file itself, except in a dry run.
 */
export type ActionResultJson = ResultOf<Exclude<ActionResult['type'], 'Error'>>;

/** A row of a file that could not be imported. */
export interface ImportProblem {
  /** As a spreadsheet counts rows, from 1. */
  readonly row: number;
  /** As a text editor counts lines, where that differs from `row`. */
  readonly line?: number;
  /** The header of the column at fault. */
  readonly column?: string;
  readonly message: string;
}

/** A read-only column of which an import left out `count` cells, the first in `row`. */
export interface ImportWarning {
  readonly row: number;
  readonly column: string;
  readonly count: number;
  readonly message: string;
}

/** A parameter that would let a failed import go through, with the values worth offering to the user. */
export interface ParameterHint {
  readonly name: string;
  readonly choices: readonly string[];
}

/** The data of `GET /-/health`. */
export interface HealthJson {
  /** `degraded` while a customization or a role does not fit the database's schema. */
  readonly status: 'ok' | 'degraded';
}
