import { type Sampler, sampleValues } from '../database/create-sampler';
import { type Column, type IsForeignKey, isInteger, type Table } from '../database/table';
import type { Finding } from '../finding';

const CODED = /^(status|state|kind|role|visibility)$/;
const MAX_VALUES = 12;

async function findEnum(table: Table, { name, field, words }: Column, sampler: Sampler): Promise<Finding[]> {
  const found = { kind: 'enums', collection: table.name } as const;
  const checked = table.config.stored.checkedValues?.(name);
  if (checked && field.columnType === 'String') return [{ ...found, call: ['setFieldEnum', name, checked] }];
  if (!isInteger(field)) return [];
  if (checked)
    return checked.every(value => /^-?\d{1,15}$/.test(value))
      ? [{ ...found, call: ['setFieldEnum', name, checked.map(Number)] }]
      : [];
  if (!CODED.test(words[words.length - 1])) return [];
  const values = ((await sampleValues(sampler, table, name)) as number[]).sort((a, b) => a - b);
  if (values.length === 0 || values.length > MAX_VALUES) return [];
  const labelled = Object.fromEntries(values.map(value => [`Label ${value}`, value]));
  return [
    {
      ...found,
      call: ['setFieldEnum', name, labelled],
      doubt: 'Only the application knows all of its values, and their labels.',
    },
  ];
}

/** A check that lists a column's values makes it an enum. The values that a sample happens to hold do not. */
export async function findEnums(
  table: Table,
  isForeignKey: IsForeignKey,
  sampler: Sampler,
): Promise<Finding[]> {
  const columns = table.columns.filter(column => {
    const settings = table.config.settings.get(column.name);
    return !settings?.choices && !settings?.writer && !isForeignKey(column);
  });
  return (await Promise.all(columns.map(column => findEnum(table, column, sampler)))).flat();
}
