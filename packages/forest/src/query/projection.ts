import { groupBy, isRecord, type Row } from '@coppice/core';
import type { LooseRecord } from '@coppice/customizer';
import { type Described, nestPath, unnesterOf } from './values';

/** The paths that a read returns. */
export class Projection extends Array<string> {
  /** So that `map` and `filter` give plain lists. */
  static override get [Symbol.species](): ArrayConstructor {
    return Array;
  }

  /** The fields of the collection itself. */
  get columns(): string[] {
    return this.filter(path => !path.includes(':'));
  }

  /** What is read of each relation. */
  get relations(): Record<string, Projection> {
    const groups = groupBy(
      this.filter(path => path.includes(':')),
      path => path.split(':')[0],
    );
    return Object.fromEntries([...groups].map(([name, paths]) => [name, new Projection(...paths).unnest()]));
  }

  equals(other: readonly string[]): boolean {
    return this.length === other.length && this.every(path => other.includes(path));
  }

  replace(handler: (path: string) => string | readonly string[]): Projection {
    return new Projection(...new Set(this.flatMap(path => handler(path))));
  }

  union(...others: (readonly string[] | null | undefined)[]): Projection {
    return new Projection(...new Set([...this, ...others.flatMap(other => other ?? [])]));
  }

  /** With the primary key of the collection, and of each relation that it crosses. */
  withPks({ schema: { fields }, dataSource }: Described): Projection {
    const related = Object.entries(this.relations).flatMap(([name, paths]) =>
      dataSource ? paths.withPks(dataSource.getCollection(fields[name].foreignCollection)).nest(name) : [],
    );
    return this.union(
      Object.keys(fields).filter(name => fields[name].isPrimaryKey),
      related,
    );
  }

  nest(prefix?: string | null): Projection {
    return this.replace(path => nestPath(prefix, path));
  }

  unnest(): Projection {
    return this.replace(unnesterOf(this));
  }

  /** Copies of the records with these paths alone. */
  apply(records: readonly object[]): LooseRecord[] {
    const { columns } = this;
    const relations = Object.entries(this.relations);
    return (records as Row[]).map(record =>
      Object.fromEntries([
        ...columns.map(name => [name, record[name]]),
        ...relations.map(([name, paths]) => [
          name,
          isRecord(record[name]) ? paths.apply([record[name]])[0] : null,
        ]),
      ]),
    );
  }
}
