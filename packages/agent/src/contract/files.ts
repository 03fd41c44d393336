export const WORKBOOK_TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet';

/** The last text of an export that has failed midway. The cause follows, if the caller may know it. */
export const EXPORT_FAILURE_MARKER = '"ERROR: the export failed here, and this file is incomplete.';

/** The content type of a reply with `progress=true`: a `ProgressLine` on each line. */
export const PROGRESS_TYPE = 'application/x-ndjson';

/** How far an import has come. The total is known once the file has been read. */
export interface ImportProgress {
  readonly step: 'reading' | 'checking' | 'writing';
  readonly rows: number;
  readonly total?: number;
}

/** The last line has the status and the body that the request would have got without `progress`. */
export type ProgressLine =
  { readonly progress: ImportProgress } | { readonly status: number; readonly body: unknown };
