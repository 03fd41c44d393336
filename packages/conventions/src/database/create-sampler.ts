import { type Call, CoppiceError, keyText, type Query, type Row, Truncation } from '@coppice/core';
import { matchForeignKeys } from '@coppice/customizer';
import type { Table } from './table';

/** Looks at a bounded part of the data. A table that cannot be read counts as empty. */
export interface Sampler {
  /** Some columns of up to `count` records from each end of a table. A long text or document is cut at `maxLength`. */
  rows(table: Table, columns: readonly string[], count?: number, maxLength?: number): Promise<Row[]>;
  /** Those of `values` that a column holds, as `keyText` spells them. Undefined if that cannot be told. */
  findKeys(table: Table, column: string, values: readonly unknown[]): Promise<Set<string> | undefined>;
}

export const NO_SAMPLES: Sampler = { rows: async () => [], findKeys: async () => undefined };

const ROWS_FROM_EACH_END = 100;
const MAX_LENGTH = 255;
/** Leaves most of a pool to the requests that are served while a new schema is read. */
const CONCURRENCY = 3;
const CALL: Call = { caller: { tags: {}, timezone: 'UTC' } };

/** The values of a column in a table's sample, each once, without nulls. */
export async function sampleValues(sampler: Sampler, table: Table, column: string): Promise<unknown[]> {
  return [...new Set((await sampler.rows(table, [column])).map(row => row[column]))].filter(
    value => value !== null,
  );
}

export function createSampler(): Sampler {
  const lanes = Array.from({ length: CONCURRENCY }, (): Promise<unknown> => Promise.resolve());
  let turn = 0;
  const empty = new Set<Table>();

  function read({ config }: Table, query: Query, columns: readonly string[]): Promise<Row[] | undefined> {
    const lane = turn++ % CONCURRENCY;
    const reading = lanes[lane].then(() =>
      config.stored.list(CALL, query, columns).catch((error: unknown) => {
        if (error instanceof CoppiceError && error.code !== 'database_unavailable') return undefined;
        throw error;
      }),
    );
    lanes[lane] = reading;
    return reading;
  }

  return {
    async rows(table, columns, count = ROWS_FROM_EACH_END, maxLength = MAX_LENGTH) {
      const { primaryKey, fields } = table.config.stored.schema;
      // One without a key may be a view that is slow to run.
      if (empty.has(table) || primaryKey.length === 0 || columns.length === 0) return [];
      const texts = columns.filter(
        name =>
          fields[name].type === 'Column' && ['String', 'Json'].includes(fields[name].columnType as string),
      );
      const fromEnd = async (ascending: boolean): Promise<Row[]> => {
        const sort = primaryKey.map(field => ({ field, ascending }));
        return (
          (await read(
            table,
            { sort, page: { limit: count }, truncation: new Truncation(maxLength, texts) },
            columns,
          )) ?? []
        );
      };
      const last = await fromEnd(false);
      if (last.length === 0) empty.add(table);
      return last.length < count ? last : [...last, ...(await fromEnd(true))];
    },
    async findKeys(table, column, values) {
      const { stored } = table.config;
      const catalog = new Map([[stored.name, stored]]);
      const conditionTree = matchForeignKeys(
        catalog,
        stored.name,
        [column],
        values.map(value => [value]),
      );
      const found = await read(table, { conditionTree }, [column]);
      return found && new Set(found.map(row => keyText([row[column]])));
    },
  };
}
