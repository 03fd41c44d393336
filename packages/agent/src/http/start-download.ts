import { Readable } from 'node:stream';
import type { Traffic } from './traffic';

/**
 * Waits for the first bytes, so that a source which cannot even start still gets an error reply. After
 * that a failure can only break the connection, which keeps half a file from looking whole.
 */
export async function startDownload(
  source: Readable,
  traffic: Traffic,
  onFailure: (error: unknown) => void,
): Promise<Readable> {
  const chunks = source[Symbol.asyncIterator]();
  const first = await chunks.next().finally(traffic.transfer(source));
  const download: Readable = new Readable({
    read() {
      chunks.next().then(forward, error => {
        if (!download.destroyed) onFailure(error);
        download.destroy(error);
      });
    },
    destroy(error, done) {
      source.destroy();
      done(error);
    },
  });
  const forward = ({ done, value }: IteratorResult<unknown>): void => void download.push(done ? null : value);
  download.on('error', () => {}).once('close', traffic.transfer(download));
  forward(first);
  return download;
}
