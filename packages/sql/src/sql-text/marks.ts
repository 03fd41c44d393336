/** Stands on both sides of a mark in an SQL fragment, such as the index of a bound value. */
export const PARAMETER_MARK = '\0';

/** Starts a mark whose text is sent to the database, but is not shown by `onQuery` and `explain`. */
export const UNSHOWN = '?';

/** `sql` must hold no mark itself. */
export const unshown = (sql: string): string => PARAMETER_MARK + UNSHOWN + sql + PARAMETER_MARK;
