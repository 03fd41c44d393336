import fs from 'node:fs';
import { SPOOL_SIZES } from '@coppice/core';
import { serve } from './helpers';

export const lines = (...rows) => rows.map(row => `${row}\r\n`).join('');

/** An agent with shorthands for files. `download` leaves out the byte-order mark. */
export async function serveFiles(setup, headers = {}) {
  const started = await serve(setup);
  return {
    ...started,
    upload: (path, body, type = 'text/csv') =>
      started.send('POST', `/-/import/${path}`, Buffer.from(body), { 'content-type': type, ...headers }),
    async download(path) {
      const reply = await started.send(
        'GET',
        `/${path}${path.includes('?') ? '&' : '?'}format=csv`,
        undefined,
        headers,
      );
      expect(reply.status === 200 ? reply.text[0] : reply.text).toBe('\ufeff');
      return reply.text.slice(1);
    },
    async downloadWorkbook(path) {
      const url = `/api/${path}${path.includes('?') ? '&' : '?'}format=xlsx`;
      const reply = await started.app.inject({ url, headers });
      expect(reply.statusCode === 200 ? 200 : reply.body).toBe(200);
      return reply.rawPayload;
    },
    column: async (path, field) =>
      (await started.get(`/${path}?limit=1000`)).data.map(record => record[field]),
    writes: () => started.statements.filter(sql => /^(insert|update|delete)/.test(sql)),
  };
}

/** A full name whose handler cannot split every name back into what it was made of. */
export const withFullName =
  (calls = []) =>
  customer =>
    customer
      .addField('fullName', {
        columnType: 'String',
        dependencies: ['first_name', 'last_name'],
        getValues: records => records.map(record => `${record.first_name} ${record.last_name}`),
      })
      .replaceFieldWriting('fullName', value => {
        calls.push(value);
        const [first_name, last_name] = value.split(' ');
        return { first_name, last_name };
      });

/** A query for the numbers from 0 up to a power of ten, in a column `n`. */
export function numbers(digits) {
  const ten = Array.from({ length: 10 }, (_, digit) => `select ${digit} as d`).join(' union all ');
  const places = Array.from({ length: digits }, (_, place) => place);
  const sum = places.map(place => `t${place}.d * ${10 ** place}`).join(' + ');
  return `select ${sum} as n from ${places.map(place => `(${ten}) t${place}`).join(', ')}`;
}

/** Makes a few rows take the paths of a large file, until the mocks are restored. */
export function spoolEverything(chunkBytes = 7) {
  const sizes = { bufferBytes: 30, chunkBytes, blockBytes: 200, runBytes: 600, pageKeys: 4 };
  for (const [name, size] of Object.entries(sizes))
    jest.replaceProperty(SPOOL_SIZES, name as never, size as never);
}

/** Counts the temporary files that are made from now on, and those of them that are still open. */
export function watchTemporaryFiles() {
  const { openSync, closeSync } = fs;
  const files = { made: 0, open: new Set() };
  jest.spyOn(fs, 'openSync').mockImplementation((path, flags, mode) => {
    const file = openSync(path, flags, mode);
    if (flags === 'wx+') {
      files.made++;
      files.open.add(file);
    }
    return file;
  });
  jest.spyOn(fs, 'closeSync').mockImplementation(file => (files.open.delete(file), closeSync(file)));
  return files;
}
