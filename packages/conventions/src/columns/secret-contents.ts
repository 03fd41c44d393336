import { looksSecret } from '@coppice/core';
import type { Sampler } from '../database/create-sampler';
import type { Column, Table } from '../database/table';

/** The last word of a column that may hold a key, settings, or an audit trail's copy of a record. */
const CONTAINER = /^(key|pem|config|configuration|settings?|options|headers|object|changes)$/;
const PRIVATE_KEY = /-----BEGIN [A-Z ]*PRIVATE KEY/;
/** A name with a value that is long enough to be a secret, as JSON and YAML write them. */
const ENTRY = /([A-Za-z][\w-]{1,60})"?: ?(?:\[|\n- )?["']?[^\s"',{}[\]]{8}/g;

const ROWS_FROM_EACH_END = 25;
const MAX_LENGTH = 4000;

function holdsSecret(value: unknown): boolean {
  const text = typeof value === 'string' ? value : JSON.stringify(value);
  const isSecretName = (name: string): boolean =>
    /^authorization$/i.test(name) || looksSecret('', name, 'String');
  return PRIVATE_KEY.test(text) || [...text.matchAll(ENTRY)].some(([, name]) => isSecretName(name));
}

/** Those of `columns` in which a sampled row has a private key, or a document with a secret in it. */
export async function findSecretContents(
  table: Table,
  columns: readonly Column[],
  sampler: Sampler,
): Promise<Column[]> {
  const containers = columns.filter(
    ({ words, field }) =>
      CONTAINER.test(words.at(-1) ?? '') &&
      !field.isPrimaryKey &&
      (field.columnType === 'String' || field.columnType === 'Json'),
  );
  const rows = await sampler.rows(
    table,
    containers.map(({ name }) => name),
    ROWS_FROM_EACH_END,
    MAX_LENGTH,
  );
  return containers.filter(({ name }) => rows.some(row => holdsSecret(row[name])));
}
