import fs from 'node:fs';
import os from 'node:os';
import { inspect } from 'node:util';
import { ExternalSorter, SortSnapshot, Spool, SPOOL_SIZES, SpooledList, SpoolFullError } from '@coppice/core';
import fc from 'fast-check';

beforeEach(() => {
  jest.replaceProperty(SPOOL_SIZES, 'bufferBytes', 20);
  jest.replaceProperty(SPOOL_SIZES, 'blockBytes', 150);
  jest.replaceProperty(SPOOL_SIZES, 'runBytes', 500);
});
afterEach(() => jest.restoreAllMocks());

describe('a spool', () => {
  it('gives back any range of what it was given, also when the disk fills up midway', () => {
    const { writeSync } = fs;
    const write = jest.spyOn(fs, 'writeSync');
    const chunks = fc.array(fc.uint8Array({ maxLength: 30 }).map(bytes => Buffer.from(bytes)));
    const property = fc.property(
      chunks,
      fc.nat(100),
      fc.nat(150),
      fc.nat(200),
      (parts, start, length, room) => {
        write.mockImplementation(((file, bytes, offset, count, position) => {
          if (position >= room) throw new Error('ENOSPC');
          return writeSync(file, bytes, offset, Math.min(count, 7), position);
        }) as never);
        const spool = new Spool();
        for (const part of parts) spool.append(part);
        expect(spool.read(start, start + length)).toEqual(
          Buffer.concat(parts).subarray(start, start + length),
        );
        spool.close();
      },
    );
    fc.assert(property, { seed: 1 });
  });

  it('has a file that only it can reach, until it is closed', () => {
    const open = jest.spyOn(fs, 'openSync');
    const spool = new Spool();
    spool.append(Buffer.alloc(100));
    const file = open.mock.results[0].value;
    expect([fs.fstatSync(file).mode & 0o777, fs.existsSync(open.mock.calls[0][0])]).toEqual([0o600, false]);
    spool.close();
    expect(() => fs.fstatSync(file)).toThrow(/EBADF/);
    expect(() => spool.append(Buffer.alloc(100))).toThrow(/closed/);
  });

  it('stays in memory up to its limit if there is no temporary folder', () => {
    jest.spyOn(os, 'tmpdir').mockReturnValue(__filename);
    const spool = new Spool(100);
    spool.append(Buffer.alloc(100, 'a'));
    expect(spool.read(98, 200).toString()).toBe('aa');
    expect(() => spool.append(Buffer.alloc(1))).toThrow(SpoolFullError);
  });
});

test('a spooled list gives back every kind of value', () => {
  const scalar = fc.oneof(
    fc.string({ unit: 'binary' }),
    fc.double(),
    fc.constantFrom(null, undefined, true, -0, '\ud800', Buffer.from('a')),
  );
  const property = fc.property(
    fc.array(
      fc.oneof(
        scalar,
        fc.tuple(scalar),
        scalar.map(key => ({ key })),
      ),
      { minLength: 9 },
    ),
    items => {
      const spool = new Spool();
      const list = new SpooledList(spool);
      for (const item of items) list.push(item);
      expect(inspect([...list])).toBe(inspect(items));
      spool.close();
    },
  );
  fc.assert(property, { seed: 1 });
});

test('an external sort gives what a stable sort in memory gives', () => {
  const byFirst = (a, b) => a[0] - b[0];
  const property = fc.property(fc.array(fc.tuple(fc.nat(9), fc.string()), { size: 'large' }), items => {
    const spool = new Spool();
    const sorter = new ExternalSorter(spool, byFirst);
    for (const item of items) sorter.add(item);
    expect(JSON.stringify([...sorter.sorted()])).toBe(JSON.stringify(items.toSorted(byFirst)));
    spool.close();
  });
  fc.assert(property, { seed: 1, numRuns: 20 });
});

test('a snapshot gives any page of its keys, and sorts again only to go backwards', async () => {
  const keys = Array.from({ length: 2500 }, (_, id) => [id]);
  const property = fc.asyncProperty(fc.array(fc.tuple(fc.nat(3000), fc.nat(1500))), async pages => {
    const snapshot = new SortSnapshot(new Spool(), Infinity);
    const sort = jest.fn(async () => keys);
    for (const [skip, limit] of pages)
      expect(String(await snapshot.page(skip, limit, sort))).toBe(String(keys.slice(skip, skip + limit)));
    const restarts = pages.filter(([skip], at) => at === 0 || skip < pages[at - 1][0]);
    expect(sort.mock.calls.length).toBeLessThanOrEqual(restarts.length);
  });
  await fc.assert(property, { seed: 1, numRuns: 30 });
});
