import { type Projection, resolveScalar, type Row } from '@coppice/core';
import type { Typed } from '../contract/sql-type';
import { columnOf } from '../schema/look-up';
import type { Place } from './draft';
import { fieldAt, follow } from './reach';

/** Makes a record from a row of the driver's. */
export type Shaper = (row: readonly unknown[]) => Row;

export interface Selection {
  readonly sql: string;
  /** The same in two steps: a subquery's list, and the list that spells that out for the driver. */
  readonly staged: { readonly inner: string; readonly outer: string };
  readonly shape: Shaper;
  /** Made of stored columns alone, so it is the same for every caller, moment and filter. */
  readonly isFixed: boolean;
}

/** Where one field of a record comes from. The field is null if the row is, at `index`. */
interface Slot {
  readonly name: string;
  readonly index: number;
  readonly read: (raw: unknown, row: readonly unknown[]) => unknown;
}

function shaperOf(slots: readonly Slot[]): Shaper {
  // Assigning to `__proto__` sets a prototype, unless the object has a field of that name already.
  const hasProto = slots.some(({ name }) => name === '__proto__');
  return row => {
    const record: Row = hasProto ? { ['__proto__']: null } : {};
    for (const { name, index, read } of slots) {
      const raw = row[index];
      record[name] = raw === null ? null : read(raw, row);
    }
    return record;
  };
}

export function planSelection(root: Place, projection: Projection): Selection {
  const selected: Typed[] = [];
  let isFixed = true;

  function select(place: Place, name: string): Slot {
    const { sql, type } = fieldAt(place, name);
    const known = selected.findIndex(other => other.sql === sql && other.type === type);
    const index = known === -1 ? selected.push({ sql, type }) - 1 : known;
    isFixed &&= columnOf(place.table, name).stored !== undefined;
    return { name, index, read: type.decode };
  }

  function slotsAt(place: Place, paths: Projection): Slot[] {
    const resolved = paths.map(path => ({
      path,
      ...resolveScalar(root.draft.tables, place.table.name, path),
    }));
    const byField = new Map(resolved.map(({ hops, name }) => [hops[0]?.name ?? name, hops.at(0)]));
    return [...byField].map(([name, hop]) => {
      if (!hop) return select(place, name);
      isFixed &&= hop.relation.localFields.every(field => columnOf(place.table, field).stored);
      const far = follow(place, hop);
      const rest = resolved
        .filter(({ hops }) => hops[0]?.name === name)
        .map(({ path }) => path.slice(name.length + 1));
      const shape = shaperOf(slotsAt(far, rest));
      return { name, index: select(far, hop.relation.foreignFields[0]).index, read: (_, row) => shape(row) };
    });
  }

  root.draft.isProjecting = true;
  const shape = shaperOf(slotsAt(root, projection));
  root.draft.isProjecting = false;
  const list = (spell: (output: Typed, index: number) => string): string =>
    selected.map(spell).join(', ') || '1';
  const staged = {
    inner: list(({ sql }, index) => `${sql} as c${index}`),
    outer: list(({ type }, index) => type.select(`c${index}`)),
  };
  return { sql: list(({ sql, type }) => type.select(sql)), staged, shape, isFixed };
}
