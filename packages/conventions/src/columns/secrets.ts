import { looksSecret } from '@coppice/core';
import type { Sampler } from '../database/create-sampler';
import { FOREIGN_WORD } from '../database/foreign-word';
import { canGenerate, type Column, type Table } from '../database/table';
import type { Finding } from '../finding';
import { findSecretContents } from './secret-contents';

const PEOPLE = /^(user|account|admin|administrator|member|customer|employee|person|staff|editor)$/;

/**
 * Whether random text serves as well as any: for a token that the application would make up, and for a person's password,
 * as whose hash it matches nothing. It would not decrypt, and is not another system's secret.
 */
function takesRandomText(table: Table, { words }: Column): boolean {
  const name = words.join('_');
  if (/pass|pwd|salt/.test(name)) return PEOPLE.test(table.words.at(-1) ?? '');
  const isIssuedElsewhere = [...table.words, ...words].some(
    word => FOREIGN_WORD.test(word) || /^(encrypted|access|refresh|bot|integration)$/.test(word),
  );
  return /(token|api_?key|invit\w+_key)$/.test(name) && !isIssuedElsewhere;
}

/** A new record needs a value that no caller can give. */
function findFiller(table: Table, column: Column): Finding[] {
  const { name, field } = column;
  const isNeeded = !field.allowNull && !field.hasDefault && !table.config.settings.get(name)?.writer;
  const generator = field.columnType === 'Uuid' ? 'uuidv4' : field.columnType === 'String' && 'random';
  if (!isNeeded || !generator || !canGenerate(table, column)) return [];
  const doubt = takesRandomText(table, column)
    ? undefined
    : 'A new record needs it. Give it a write handler, unless any value will do.';
  return [
    { kind: 'generatedValues', collection: table.name, call: ['setFieldGenerator', name, generator], doubt },
  ];
}

export async function findSecrets(table: Table, sampler: Sampler): Promise<Finding[]> {
  const { name: collection, config } = table;
  const { isKeyInferred } = config.stored.schema;
  const undeclared = table.columns.filter(({ name }) => !config.settings.get(name)?.isSecret);
  const columns = undeclared.filter(({ name, field }) => looksSecret(collection, name, field.columnType));
  columns.push(
    ...(await findSecretContents(
      table,
      undeclared.filter(column => !columns.includes(column)),
      sampler,
    )),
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
