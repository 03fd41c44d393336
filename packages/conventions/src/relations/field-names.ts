import type { Column, Table } from '../database/table';

const capitalize = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);

/** Joins words as a column's own are joined: in snake case, or in camel case. */
export function inStyleOf({ name }: Column, words: readonly string[]): string {
  if (name.includes('_') || name === name.toLowerCase()) return words.join('_');
  const joined = words.map(capitalize).join('');
  return name[0] === name[0].toLowerCase() ? words[0] + joined.slice(words[0].length) : joined;
}

/** Hands out names that no field of a collection has, under its own name or a new one. */
export class FieldNames {
  private readonly taken = new Map<Table, Set<string>>();

  isFree(table: Table, name: string): boolean {
    return name !== '__proto__' && !this.namesIn(table).has(name);
  }

  /** The first of `wanted` that is free in all of `tables`, or else the last with a number. */
  take(tables: readonly Table[], wanted: readonly string[]): string {
    const isFree = (name: string): boolean => tables.every(table => this.isFree(table, name));
    let name = wanted.find(isFree);
    for (let count = 2; name === undefined; count++) name = [`${wanted.at(-1)}_${count}`].find(isFree);
    for (const table of tables) this.namesIn(table).add(name);
    return name;
  }

  private namesIn(table: Table): Set<string> {
    const { stored, addedFields, renames } = table.config;
    const names =
      this.taken.get(table) ??
      new Set([...Object.keys(stored.schema.fields), ...addedFields.keys(), ...renames.values()]);
    this.taken.set(table, names);
    return names;
  }
}
