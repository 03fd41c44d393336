import {
  type ConditionTree,
  groupBy,
  type Key,
  keyOf,
  keyText,
  operandsOf,
  type Row,
  type Sorter,
  uniqueKeys,
} from '@coppice/core';

/** The keys to which a condition limits the records, if it names them as `matchKeys` does. */
function keysNamedBy(tree: ConditionTree | undefined, fields: readonly string[]): Key[] | undefined {
  const operands = operandsOf('And', tree);
  const leafOn = (field: string, operator: string): { value?: unknown } | undefined =>
    operands.find(one => 'field' in one && one.field === field && one.operator === operator) as
      { value?: unknown } | undefined;
  const equals = fields.map(field => leafOn(field, 'Equal'));
  if (equals.every(Boolean)) return [equals.map(leaf => leaf?.value)];
  const among = fields.length === 1 && leafOn(fields[0], 'In');
  if (among) return (among.value as unknown[]).map(value => [value]);
  for (const operand of operands) {
    if (!('aggregator' in operand) || operand.aggregator !== 'Or') continue;
    const lists = operand.conditions.map(condition => keysNamedBy(condition, fields));
    if (lists.every(list => list !== undefined)) return lists.flat();
  }
  return undefined;
}

/** The records that a source's function has listed, in the order of a query. */
export class SortedRecords {
  private readonly records: readonly Row[];
  private byKey?: Map<string, Row[]>;

  constructor(
    records: readonly Row[],
    private readonly sorter: Sorter,
  ) {
    this.records = records
      .map(record => ({ record, sortKey: sorter.sortKeyOf(record) }))
      .sort((a, b) => sorter.compare(a.sortKey, b.sortKey))
      .map(({ record }) => record);
  }

  page(after: Key | undefined, skip: number, limit: number): Row[] {
    const start = skip + (after ? this.countUpTo(after) : 0);
    return this.records.slice(start, start + limit);
  }

  /** The records whose keys a condition names. Undefined unless it names some, and all of those are here. */
  namedBy(tree: ConditionTree | undefined, primaryKey: readonly string[]): Row[] | undefined {
    const keys = primaryKey.length > 0 ? keysNamedBy(tree, primaryKey) : undefined;
    if (!keys) return undefined;
    const byKey = (this.byKey ??= groupBy(this.records, record => keyText(keyOf(record, primaryKey))));
    const found = uniqueKeys(keys).map(key => byKey.get(keyText(key)));
    return found.every(records => records !== undefined) ? found.flat() : undefined;
  }

  private countUpTo(position: Key): number {
    const { sortKeyOf, compare } = this.sorter;
    let [low, high] = [0, this.records.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (compare(sortKeyOf(this.records[middle]), position) > 0) high = middle;
      else low = middle + 1;
    }
    return low;
  }
}
