import { tuple } from '../../compile/logic';
import type { Dialect } from '../../contract/dialect';
import { same } from '../../contract/sql-type';
import { doubleQuote, plainConstant } from '../../shared/syntax';
import { printRule } from './add-functions';
import { DATE } from './date-types';
import { expressionType } from './type-of';
import { INTEGER, REAL, TOTAL } from './types';

function toJson(value: unknown): string {
  if (Buffer.isBuffer(value)) return `"${value.toString('hex')}"`;
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value !== 'number' || Number.isSafeInteger(value)) return String(value);
  // With an exponent, a large float is not taken for the integer that its shortest digits spell.
  return value.toExponential().replace('Infinity', '9e999');
}

/** SQLite adds small integers exactly and fast. It would round or overflow on the rest, which we add ourselves. */
function exactSum(sql: string): string {
  const isSmall = `typeof(${sql}) = 'integer' and ${sql} between -2147483648 and 2147483647`;
  const small = `sum(${sql}) filter (where ${isSmall})`;
  const rest = `filter (where not (${isSmall}))`;
  return `iif(count(${sql}) ${rest}, coppice_add(coppice_sum(${sql}) ${rest}, coalesce(${small}, 0)), ${small})`;
}

export const dialect: Dialect = {
  quote: doubleQuote,
  placeholder: () => '?',
  stringPattern: /'[^']*'/,
  mostParameters: 32_766,
  // TRUE would mean a column, in a table that has one of that name.
  negate: condition => `(${condition}) is not 1`,
  among(columns, bind) {
    const lists = columns.map(({ form, values }) => values.map(form.encode));
    const isSingle = columns.length === 1;
    const rows = lists[0].map((first, row) =>
      isSingle ? toJson(first) : `[${lists.map(list => toJson(list[row]))}]`,
    );
    const items = lists.map(([sample], index) => {
      const item = isSingle ? 'value' : `value ->> ${index}`;
      return Buffer.isBuffer(sample) ? `unhex(${item})` : item;
    });
    return `${tuple(columns.map(({ sql }) => sql))} in (select ${items.join(', ')} from json_each(${bind(`[${rows}]`)}))`;
  },
  testText: (sql, rule, bind) =>
    rule.operator === 'Contains'
      ? `instr(${sql}, ${bind(rule.value)}) > 0`
      : `coppice_test(${sql}, ${bind(printRule(rule))})`,
  comparesRows: true,
  noLimit: '-1',
  detach: same,
  countType: INTEGER,
  sum: ({ sql }) => ({ sql: exactSum(sql), type: TOTAL }),
  average: ({ sql }) => ({ sql: `coppice_divide(${exactSum(sql)}, count(${sql}))`, type: REAL }),
  startOfPeriod: ({ sql }, unit, timezone, bind) => ({
    sql: `coppice_period(${sql}, '${unit}', ${bind(timezone)})`,
    type: DATE,
  }),
  defaultOf: ({ defaultSql }) => (defaultSql === undefined ? 'null' : `(${defaultSql})`),
  historyTypes: { id: 'integer primary key autoincrement', text: 'text' },
  constant(value, _, bind) {
    const plain = plainConstant(value);
    return Number.isSafeInteger(plain) ? `cast(${bind(plain)} as integer)` : bind(plain);
  },
  conversionTo: async declared => ({ type: expressionType(declared), convert: same }),
};
