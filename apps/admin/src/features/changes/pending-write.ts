import type { Row, WriteKind } from '@coppice/agent/contract';
import type { ApiRequest, Reply } from '../../api/request';

/** What the user asked to change, as opposed to side effects. */
export interface WriteSubject {
  collection: string;
  /** Without it, every record of the collection counts as requested. */
  id?: string;
  action?: WriteKind;
  /** The chosen records, in words. A partial preview shows these and `values`, since its changes may lack them. */
  names?: readonly string[];
  /** What was typed. */
  values?: Row;
  /** The secrets that it sets, which no reply lists. They are not among `values`. */
  secrets?: readonly string[];
  /** What the record holds now, where the page knows. */
  stored?: Row;
  isRevert?: boolean;
  /** The related records that the same request writes, such as an order's lines. */
  related?: readonly RelatedSubject[];
}

export interface RelatedSubject extends WriteSubject {
  /** Its place in the request, as errors give it: `lines:update:0`. */
  path?: string;
}

/** What to tell the user once a write is saved. */
export interface Outcome {
  message: string;
  html?: string;
  /** A warning stays in a dialog until it is dismissed, instead of appearing as a toast. */
  isWarning?: boolean;
  /** The page shows all that changed, so a toast will do even though there was no preview. */
  isEvident?: boolean;
  link?: { label: string; to: string };
  /** An address outside the UI, to open when the user has seen the changes. */
  continueTo?: string;
  /** The write that undoes it, for use where no history is kept. */
  undo?: PendingWrite;
}

/** A write that is previewed, and sent once the user confirms it. */
export interface PendingWrite {
  /** What is being done, such as "Delete 3 records". */
  title: string;
  confirmLabel: string;
  request: ApiRequest;
  /** Without it, every change but a cascade counts as requested. */
  subject?: WriteSubject;
  /** Sends the request, if that takes more than one exchange of JSON. */
  send?(request: ApiRequest): Promise<Reply>;
  /** Says what will happen besides the changes, given the reply to the preview. */
  describePreview?(reply: Reply): string | undefined;
  onDone(reply: Reply): Outcome | Promise<Outcome>;
  /** Called in place of `onDone` if the write now waits for approval, and so has changed nothing. */
  onHeld?(): void | Promise<void>;
}
