import type { SqlPart } from '@coppice/core';

/** A piece of an SQL field's expression. Only the `sql` tag and `ref` make one, so text never passes for SQL. */
export class SqlFragment {
  /** @internal */
  constructor(readonly parts: readonly SqlPart[]) {}
}

export type SqlTag = (strings: TemplateStringsArray, ...values: unknown[]) => SqlFragment;

export const sql: SqlTag = (strings, ...values) => {
  if (!Array.isArray(strings))
    throw new TypeError('Use sql as a tag, as in sql`1 + 1`, so that values are bound.');
  return new SqlFragment(
    strings.flatMap((text: string, index) => {
      if (index === values.length) return [{ text }];
      const value = values[index];
      return [{ text }, ...(value instanceof SqlFragment ? value.parts : [{ value }])];
    }),
  );
};

export function ref(path: string): SqlFragment {
  return new SqlFragment([{ ref: path }]);
}
