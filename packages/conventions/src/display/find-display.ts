import type { Sampler } from '../database/create-sampler';
import type { Table } from '../database/table';
import type { Finding } from '../finding';
import { findFormats } from './formats';
import { findLabels } from './labels';

/** One `setDisplay` for each table, and another for what is doubtful. `isSecret` tells what else was inferred. */
export async function findDisplay(
  tables: readonly Table[],
  isSecret: (collection: string, column: string) => boolean,
  sampler: Sampler,
): Promise<Finding[]> {
  const labels = findLabels(tables);
  const found = tables.map(async (table): Promise<Finding[]> => {
    const columns = table.columns.filter(({ name }) => !isSecret(table.name, name));
    const { sure, doubtful } = await findFormats({ ...table, columns }, sampler);
    const label = labels.get(table);
    const base = { kind: 'display', collection: table.name } as const;
    const doubt = 'Check the currency, and whether the amounts are in cents.';
    return [
      ...(label || sure
        ? [{ ...base, call: ['setDisplay', { label, fields: sure }] as Finding['call'] }]
        : []),
      ...(doubtful
        ? [{ ...base, call: ['setDisplay', { fields: doubtful }] as Finding['call'], doubt }]
        : []),
    ];
  });
  return (await Promise.all(found)).flat();
}
