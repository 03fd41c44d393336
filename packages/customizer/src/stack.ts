import type { Environment } from '@coppice/core';
import type { Blueprint } from './blueprint/blueprint';
import type { Draft } from './blueprint/draft';
import type { HistoryStore } from './history/history-store';
import type { ServedCollection } from './served';

/** The heights at which a decorator or a handler can enter the stack again. */
export type Level =
  /** At the top, above the hooks: where a related record's write starts. */
  | 'related'
  /** Above operator replacement: where a decorator reads, with conditions on any field. */
  | 'reads'
  /** For hooks and write handlers: checked, and below the hooks. */
  | 'writers'
  /** For all other handlers: the same, but a stored column is written without its handler. */
  | 'handlers'
  /** For overrides: writes go to the source itself. */
  | 'overrides'
  /** The source itself, with its writes logged: where a revert puts values back. */
  | 'stored';

export interface Stack extends Blueprint, Environment {
  readonly history?: HistoryStore;
  /** Filled in as the stack is built, so a decorator looks here only when it runs. */
  readonly levels: Readonly<Record<Level, Map<string, ServedCollection>>>;
}

/** Does one rewrite. It returns `inner` itself where the collection has nothing to rewrite. */
export type Decorator = (inner: ServedCollection, draft: Draft, stack: Stack) => ServedCollection;
