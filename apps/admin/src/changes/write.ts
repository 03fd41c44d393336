import type { ApiRequest } from '../api/request';
import type { Reply } from '../api/types';
import type { Subject } from './change-list';

/** A write that is rehearsed and shown before it is made. */
export interface Write {
  /** What is being done, such as "Delete 3 records". */
  title: string;
  /** The label of the button that makes it. */
  verb: string;
  request: ApiRequest;
  subject?: Subject;
  /** How many records it names, where that is known. */
  count?: number;
  onDone(reply: Reply): void;
}

/** A rehearsal holds its locks and returns every record twice, which is too much past this many. */
export const MOST_PREVIEWED = 5000;
