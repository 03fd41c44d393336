import { LRUCache } from 'lru-cache';
import { IANAZone } from 'luxon';

/** A zone's offsets from UTC: `offsets[n]` holds once `n` of the moments have come. All are in seconds. */
export interface ZoneShifts {
  readonly moments: readonly number[];
  readonly offsets: readonly number[];
}

const FIRST = Date.UTC(1880, 0) / 1000;
const LAST = Date.UTC(2100, 0) / 1000;
/** Short enough that no zone leaves an offset and comes back to it unseen. */
const STEP = 14 * 86_400;

function findShifts(name: string): ZoneShifts {
  const zone = IANAZone.create(name);
  const offsetAt = (moment: number): number => Math.round(zone.offset(moment * 1000) * 60);
  const moments: number[] = [];
  const offsets = [offsetAt(FIRST)];
  for (let before = FIRST; before < LAST;) {
    const current = offsets[offsets.length - 1];
    let after = before + STEP;
    if (offsetAt(after) !== current) {
      while (after - before > 1) {
        const middle = Math.floor((before + after) / 2);
        if (offsetAt(middle) === current) before = middle;
        else after = middle;
      }
      moments.push(after);
      offsets.push(offsetAt(after));
    }
    before = after;
  }
  return { moments, offsets };
}

const known = new LRUCache<string, ZoneShifts>({ max: 500, memoMethod: findShifts });

/** A server may have no zone tables, or read a name differently, so it is told the offsets that Node.js knows. */
export function zoneShifts(name: string): ZoneShifts {
  return name === 'UTC' ? { moments: [], offsets: [0] } : known.memo(name.toLowerCase());
}
