import { groupBy } from '@coppice/core';
import { singular } from 'pluralize';
import type { Table } from '../database/table';
import type { Subtype } from './find-subtypes';

/** Joined without a separator, since Django names a table `shop_orderitem` and its key `order_item_id`. */
const keyOf = (words: readonly string[]): string => words.join('');

const singularWords = (words: readonly string[]): string[] => words.map(word => singular(word));

/** Finds the tables of one data source by the words that a column or a class uses for them. */
export class TableIndex {
  private readonly byKey: Map<string, Table[]>;
  /** The tables whose names start with each word or words. */
  private readonly byPrefix: Map<string, Table[]>;
  /** The tables whose names end with each word or words, after at least one other. */
  private readonly bySuffix: Map<string, Table[]>;

  private readonly bySubtype: Map<string, Subtype[]>;

  constructor(
    readonly tables: readonly Table[],
    subtypes: readonly Subtype[],
  ) {
    this.bySubtype = groupBy(subtypes, ({ words }) => keyOf(singularWords(words)));
    const index = (keysOf: (words: readonly string[]) => string[]): Map<string, Table[]> => {
      const entries = tables.flatMap(table => keysOf(table.words).map(key => [key, table] as const));
      return new Map(
        [...groupBy(entries, ([key]) => key)].map(([key, group]) => [key, group.map(([, table]) => table)]),
      );
    };
    this.byKey = index(words => [keyOf(words)]);
    this.byPrefix = index(words => words.slice(1).map((_, count) => keyOf(words.slice(0, count + 1))));
    this.bySuffix = index(words => words.slice(1).map((_, count) => keyOf(words.slice(count + 1))));
  }

  /**
   * The tables that `from` would mean by these words, the likeliest first: one behind a prefix of its own that groups
   * tables (`spree_`), the one of that very name, and only failing those one behind a prefix that names a table (`issue_`).
   */
  find(from: Table, given: readonly string[]): Table[] {
    const words = singularWords(given);
    const prefixes = from.words.map((_, count) => from.words.slice(0, from.words.length - count));
    const behind = (prefix: readonly string[]): Table[] => this.named(from, [...prefix, ...words]);
    const [grouped = []] = prefixes
      .filter(prefix => this.isGroup(prefix))
      .map(behind)
      .filter(found => found.length > 0);
    const near = [...grouped, ...this.named(from, words)];
    // `team_user.user_id` does not mean `team_user`, if there is a `user`.
    const others = near.filter(table => table !== from);
    if (near.length > 0) return others.length > 0 ? others : near;
    return prefixes
      .flatMap(behind)
      .filter(table => table !== from)
      .slice(0, 1);
  }

  /** The tables that hold a class which `from` would mean by these words: `IssuePriority` or `Priority` for `priority`. */
  findBySubtype(from: Table, given: readonly string[]): Table[] {
    const words = singularWords(given);
    const found =
      this.bySubtype.get(keyOf([...from.words, ...words])) ?? this.bySubtype.get(keyOf(words)) ?? [];
    return [...new Set(found.map(({ table }) => table))];
  }

  /** The tables whose names end with these words, after a prefix that `from` does not share. */
  findElsewhere(from: Table, given: readonly string[]): Table[] {
    return (this.bySuffix.get(keyOf(singularWords(given))) ?? []).filter(table => table !== from);
  }

  /** Whether a table is named by a group and these words alone, in a database where most tables are grouped, as in Django. */
  isInGroup(table: Table, given: readonly string[]): boolean {
    const grouped = this.tables.filter(({ words }) => words.length > 1 && !this.byKey.has(words[0]));
    return (
      grouped.length > this.tables.length * 0.75 &&
      grouped.includes(table) &&
      keyOf(table.words.slice(1)) === keyOf(singularWords(given))
    );
  }

  private isGroup(prefix: readonly string[]): boolean {
    return !this.byKey.has(keyOf(prefix)) && (this.byPrefix.get(keyOf(prefix))?.length ?? 0) > 1;
  }

  /** Of namesakes in several schemas, the one in the schema of `from`. */
  private named(from: Table, words: readonly string[]): Table[] {
    const found = this.byKey.get(keyOf(words)) ?? [];
    const own = found.filter(
      ({ config }) => config.stored.schema.namespace === from.config.stored.schema.namespace,
    );
    return own.length > 0 ? own : found;
  }
}
