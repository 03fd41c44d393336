/** An item of `GET /-/search`. */
export interface SearchHitJson {
  readonly collection: string;
  /** The value of the primary key, or a composite one's CSV row. Null if the record has none. */
  readonly id: string | number | null;
  readonly name: string | null;
  /** The field in which the text was found, and its value around that place. Absent if no field that is shown holds it. */
  readonly match?: { readonly field: string; readonly text: string };
  /** An indexed field equals the whole text. */
  readonly isExact?: true;
}

/** A collection that a search across collections has no answer for. */
export interface OmittedCollection {
  readonly collection: string;
  /** The search ended before its turn, its read was stopped for taking too long, or that failed. */
  readonly reason: 'notReached' | 'slow' | 'failed';
}
