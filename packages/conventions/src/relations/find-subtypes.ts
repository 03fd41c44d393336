import { wordsIn } from '@coppice/core';
import { type Sampler, sampleValues } from '../database/create-sampler';
import type { Table } from '../database/table';

/** A class whose records share a table with others, under single-table inheritance. */
export interface Subtype {
  readonly table: Table;
  readonly words: readonly string[];
}

export const isClassName = (text: string): boolean => /^[A-Z]\w*[a-z]/.test(text);

/** The classes that the sampled `type` columns name, without their modules. */
export async function findSubtypes(tables: readonly Table[], sampler: Sampler): Promise<Subtype[]> {
  const typed = tables.filter(({ columns }) =>
    columns.some(({ name, field }) => name === 'type' && field.columnType === 'String'),
  );
  const found = typed.map(async table => {
    const classes = (await sampleValues(sampler, table, 'type')).map(String).filter(isClassName);
    return classes.map(name => ({ table, words: wordsIn(name.replace(/.*(::|\\)/, '')) }));
  });
  return (await Promise.all(found)).flat();
}
