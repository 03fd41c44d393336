import { looksSecret } from '@coppice/core';
import { canGenerate, type Column, type Table } from '../database/table';
import type { Finding } from '../finding';

/** Random text would not decrypt. As a password's hash it matches no password, which is what is wanted. */
const isCiphertext = ({ words }: Column): boolean =>
  words.some(word => /^(encrypted|ciphertext|iv|enc)$/.test(word)) && !words.includes('password');

/** A new record needs a value that no caller can give. */
function findFiller(table: Table, column: Column): Finding[] {
  const { name, field } = column;
  const isNeeded = !field.allowNull && !field.hasDefault && !table.config.settings.get(name)?.writer;
  const generator = field.columnType === 'Uuid' ? 'uuidv4' : field.columnType === 'String' && 'random';
  if (!isNeeded || !generator || isCiphertext(column) || !canGenerate(table, column)) return [];
  return [{ kind: 'generatedValues', collection: table.name, call: ['setFieldGenerator', name, generator] }];
}

export function findSecrets(table: Table): Finding[] {
  const { name: collection, config } = table;
  const { isKeyInferred } = config.stored.schema;
  const columns = table.columns.filter(
    ({ name, field }) =>
      looksSecret(collection, name, field.columnType) && !config.settings.get(name)?.isSecret,
  );
  const isKey = ({ field }: Column): boolean => field.isPrimaryKey && !isKeyInferred;
  // A primary key is in every address, so the only way to keep it secret is to leave the collection out.
  if (columns.some(isKey) && !config.isCustomized)
    return config.isRemoved ? [] : [{ kind: 'secrets', collection, call: ['removeCollection'] }];
  return columns
    .filter(column => !isKey(column))
    .flatMap(column => [
      { kind: 'secrets', collection, call: ['setFieldSecret', column.name] },
      ...findFiller(table, column),
    ]);
}
