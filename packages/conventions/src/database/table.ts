import { type ColumnField, columnsOf, wordsIn } from '@coppice/core';
import type { CollectionConfig } from '@coppice/customizer';
import { singular } from 'pluralize';

export interface Column {
  readonly name: string;
  readonly field: ColumnField;
  /** The words of its name. */
  readonly words: readonly string[];
  /** The same without a prefix that only names its table, as `post` does in `post_author`. */
  readonly ownWords: readonly string[];
}

/** A collection, with its names taken apart. */
export interface Table {
  readonly name: string;
  readonly config: CollectionConfig;
  /** The words of its name, each in the singular. */
  readonly words: readonly string[];
  /** Its stored columns, but for those that the options except. */
  readonly columns: readonly Column[];
}

export type IsForeignKey = (column: Column) => boolean;

/** Some schemas start every column with a word of the table's name, or with an abbreviation of it. */
function columnPrefix(
  tableWords: readonly string[],
  names: readonly (readonly string[])[],
): string | undefined {
  const countOf = (word: string): number =>
    names.filter(words => words.length > 1 && words[0] === word).length;
  const [first] = names[0] ?? [];
  if (names.length > 1 && countOf(first) === names.length && !names.every(words => words.at(-1) === 'id'))
    return first;
  const last = tableWords[tableWords.length - 1];
  return countOf(last) >= Math.max(3, names.length / 2) ? last : undefined;
}

export function toTable(config: CollectionConfig, except: ReadonlySet<string>): Table {
  const { name, stored } = config;
  const { namespace } = stored.schema;
  const bare = namespace && name.startsWith(`${namespace}.`) ? name.slice(namespace.length + 1) : name;
  const words = wordsIn(bare).map(word => singular(word));
  const all = columnsOf(stored.schema).map(([column, field]) => ({
    name: column,
    field,
    words: wordsIn(column),
  }));
  const prefix = columnPrefix(
    words,
    all.map(column => column.words),
  );
  const columns = all
    .filter(column => !except.has(name) && !except.has(`${name}.${column.name}`))
    .map(column => ({
      ...column,
      ownWords: column.words.length > 1 && column.words[0] === prefix ? column.words.slice(1) : column.words,
    }));
  return { name, config, words, columns };
}

/** Whether Coppice could fill a column in, and nothing does so yet. */
export function canGenerate({ config }: Table, { name, field }: Column): boolean {
  return !field.isReadOnly && !field.deniedWrites && !config.settings.get(name)?.generator;
}

/** Whether no two records agree in all of these columns. */
export function isUnique({ config: { stored } }: Table, columns: readonly string[]): boolean {
  return [stored.schema.primaryKey, ...(stored.uniqueKeys ?? [])].some(
    key => key.length > 0 && key.every(name => columns.includes(name)),
  );
}

export const isInteger = ({ columnType, bounds }: ColumnField): boolean =>
  columnType === 'Number' && (bounds?.integer === true || bounds?.scale === 0);
