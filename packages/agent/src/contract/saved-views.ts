/** What a saved view sets in a list. The first four are the list's parameters of those names. */
export interface ViewState {
  readonly filter?: string;
  readonly search?: string;
  readonly searchExtended?: boolean;
  readonly segment?: string;
  readonly sort?: readonly { readonly field: string; readonly ascending: boolean }[];
  /** Fields and to-one relations, in order. */
  readonly columns?: readonly string[];
  /** Shows the board instead of the table. */
  readonly board?: boolean;
  readonly totals?: boolean;
  readonly chart?: {
    /** The column by which it groups. */
    readonly field: string;
    /** Without it, the chart counts records. */
    readonly measure?: { readonly operation: 'sum' | 'avg'; readonly field: string };
    /** How it groups dates. */
    readonly period?: 'Day' | 'Week' | 'Month' | 'Quarter' | 'Year';
  };
}

/** The body that creates a saved view. Any part of it changes one. */
export interface ViewInput {
  readonly name: string;
  /** A role, `*` for everyone, or null for a private view. */
  readonly sharedWith: string | null;
  readonly state: ViewState;
}

/** An item of `GET /-/views/:collection`. */
export interface SavedViewJson extends Omit<ViewInput, 'state'> {
  readonly id: string;
  /** Null if it no longer fits the collection as the caller sees it. */
  readonly state: ViewState | null;
  readonly isOwn: boolean;
  readonly canChange: boolean;
}

/** What a caller may do with the views that the server keeps. */
export interface ViewRightsJson {
  /** False for a caller with neither an id nor an email, who cannot be told from others. */
  readonly canOwn: boolean;
  /** The values that the caller may give `sharedWith`. */
  readonly shareWith: readonly string[];
}
