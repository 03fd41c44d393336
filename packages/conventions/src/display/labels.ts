import { wordsIn } from '@coppice/core';
import type { Table } from '../database/table';

const MIN_TABLES = 5;
const MIN_SHARE = 0.8;

/** Labels without the prefix that nearly every table has, such as `wp_` or `spree_`. */
export function findLabels(tables: readonly Table[]): Map<Table, string> {
  const prefixOf = ({ name }: Table): string | undefined => /^[a-z\d]+_(?=[a-z])/i.exec(name)?.[0];
  const middle = tables.map(prefixOf).sort()[tables.length >> 1];
  const prefixed = tables.filter(table => middle !== undefined && prefixOf(table) === middle);
  if (prefixed.length < Math.max(MIN_TABLES, MIN_SHARE * tables.length)) return new Map();
  const open = prefixed.filter(({ config, columns }) => !config.display?.label && columns.length > 0);
  return new Map(
    open.map(table => {
      const words = wordsIn(table.name.slice(middle?.length)).join(' ');
      return [table, words[0].toUpperCase() + words.slice(1)];
    }),
  );
}
