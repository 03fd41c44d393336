/* eslint-disable @typescript-eslint/no-explicit-any -- Forest Admin's toolkit is not installed here. */

/** A source of the application's own, written as Forest Admin's guide to the translation strategy says. */
export function createStationSource() {
  let rows = [
    { code: 'N', town: 'Lille', docks: 12 },
    { code: 'S', town: 'Arras', docks: 4 },
    { code: 'W', town: 'Lille', docks: 7 },
  ];
  const column = (columnType: string, operators: string[], more = {}) => ({
    type: 'Column',
    columnType,
    filterOperators: new Set(operators),
    isSortable: true,
    ...more,
  });
  const matching = (caller: any, filter: any) =>
    filter.conditionTree ? filter.conditionTree.apply(rows, station, caller.timezone) : rows;

  const source = {
    schema: { charts: [] },
    nativeQueryConnections: {},
    collections: [] as unknown[],
    getCollection: (): any => station,
  };
  const station: any = {
    name: 'station',
    dataSource: source,
    schema: {
      fields: {
        code: column('String', ['Equal'], { isPrimaryKey: true }),
        town: column('String', ['Equal', 'Like']),
        docks: column('Number', ['Equal', 'GreaterThan']),
      },
      actions: {},
      charts: [],
      segments: [],
      countable: true,
      searchable: false,
    },
    async list(caller: any, filter: any, projection: any) {
      let found = matching(caller, filter);
      if (filter.sort) found = filter.sort.apply(found, station, caller.timezone);
      return projection.apply(filter.page ? filter.page.apply(found) : found);
    },
    aggregate: async (caller: any, filter: any, aggregation: any, limit?: number) =>
      aggregation.apply(matching(caller, filter), caller.timezone, limit),
    create: async (_caller: any, records: any[]) => (rows.push(...records), records),
    update: async (caller: any, filter: any, patch: object) =>
      matching(caller, filter).forEach((row: object) => Object.assign(row, patch)),
    async delete(caller: any, filter: any) {
      const gone = matching(caller, filter);
      rows = rows.filter(row => !gone.includes(row));
    },
  };
  source.collections.push(station);
  return async () => source;
}
