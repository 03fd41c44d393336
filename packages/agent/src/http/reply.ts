import type { Readable } from 'node:stream';
import type { Meta } from '../contract';

/** What a route answers. `Data` is a type of the contract, so a reply that drifts from it fails to compile. */
export interface Reply<Data = never> {
  readonly status?: number;
  readonly headers?: Readonly<Record<string, string | string[]>>;
  readonly data?: Data;
  readonly meta?: Meta;
  /** JSON text that is the whole reply. */
  readonly json?: string;
  /** Sent in place of `data` and `meta`, except in a dry run. */
  readonly stream?: Readable;
}
