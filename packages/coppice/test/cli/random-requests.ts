import fc from 'fast-check';

const COLUMNS = {
  customer: [
    'id',
    'first_name',
    'email',
    'note',
    'address_id',
    'address:city',
    'purchases:amount',
    'tags:name',
  ],
  purchase: [
    'id',
    'amount',
    'status',
    'customer_id',
    'customer:address:city',
    'customer:purchases:customer:note',
  ],
  product: ['id', 'name', 'price'],
  customer_tag: ['customer_id', 'tag_id', 'tag:name'],
  event: ['id', 'at', 'day', 'is_open', 'ratio', 'data', 'body'],
};
const RELATIONS = ['purchases', 'tags', 'address', 'customer', 'purchase_lines'];
const OPERATORS =
  'eq neq gt gte lt lte in notin contains icontains startswith like match present missing before after today longerthan'.split(
    ' ',
  );
const HOSTILE = [
  ...[
    '',
    ' ',
    '0',
    '-0',
    '1',
    '2',
    '-1',
    '1.5',
    '1e400',
    '1e-400',
    '9'.repeat(40),
    '2147483648',
    'NaN',
    'Infinity',
    '-Infinity',
  ],
  ...[
    'null',
    'true',
    '2024-02-30',
    '2024-03-01',
    '0000-00-00',
    '+275760-09-13',
    '2024-03-01T25:00:00Z',
    '2024-03-01T10:00:00Z',
  ],
  ...[
    "'",
    '"',
    '\\',
    '%',
    '_',
    '\0',
    '\n',
    '😀',
    '\ufffd',
    '(',
    ')',
    ',',
    '|',
    ':',
    '.',
    '?',
    '$1',
    '[',
    '{}',
    '(a+)+$',
  ],
  ...['__proto__', 'constructor', "'; drop table tag; --", '=1+1', 'x'.repeat(3000)],
];

/** Mostly the first, which is the valid kind. */
const mostly = (valid, other) => fc.oneof({ arbitrary: valid, weight: 12 }, { arbitrary: other, weight: 1 });
const text = fc.oneof(
  fc.constantFrom(...HOSTILE),
  fc.constantFrom(...HOSTILE),
  fc.string({ unit: 'grapheme', maxLength: 8 }),
);
const smallNumber = fc.integer({ min: 0, max: 6 });
const value = fc.oneof(
  smallNumber,
  text,
  text,
  fc.double(),
  fc.jsonValue({ maxDepth: 2 }),
  fc.constant('\ud800'),
);
const id = mostly(
  fc
    .oneof(
      smallNumber,
      fc.tuple(smallNumber, smallNumber).map(parts => parts.join('|')),
    )
    .map(String),
  text,
);
const cursor = parts => Buffer.from(JSON.stringify(parts)).toString('base64url');

function requestsFor(name) {
  const path = mostly(fc.constantFrom(...COLUMNS[name]), text);
  const column = mostly(fc.constantFrom(...COLUMNS[name].filter(one => !one.includes(':'))), text);
  const list = item => fc.array(item, { minLength: 1, maxLength: 3 }).map(items => items.join());
  const leaf = fc
    .tuple(
      path,
      fc.constantFrom(...OPERATORS),
      fc.oneof(
        smallNumber,
        text,
        text.map(JSON.stringify),
        list(text).map(items => `(${items})`),
      ),
    )
    .map(([field, operator, operand]) =>
      /present|missing|today/.test(operator) ? `${field}.${operator}` : `${field}.${operator}.${operand}`,
    );
  const filter = fc.oneof(
    leaf,
    leaf,
    fc.tuple(fc.constantFrom('and', 'or', 'not'), list(leaf)).map(([word, leaves]) => `${word}(${leaves})`),
  );
  const count = mostly(smallNumber.map(String), text);
  const flag = mostly(fc.constant('true'), text);
  const some = model =>
    fc.record(
      Object.fromEntries(
        Object.entries(model).map(([key, one]) => [
          key,
          fc.oneof(one, fc.constant(undefined), fc.constant(undefined)),
        ]),
      ),
    );
  const listing = some({
    fields: list(path),
    filter,
    sort: list(fc.tuple(fc.constantFrom('', '-'), column).map(parts => parts.join(''))),
    limit: count,
    search: text,
    count: flag,
  });
  const paging = some({
    cursor: mostly(
      fc
        .tuple(fc.constant(`${name},id`), fc.nat(), fc.array(value, { minLength: 1, maxLength: 1 }))
        .map(cursor),
      text,
    ),
    maxLength: mostly(fc.constantFrom('50', '9007199254740991'), text),
    timezone: mostly(fc.constant('Asia/Kolkata'), text),
  });
  const writing = some({ dryRun: flag, preview: flag, changes: flag });
  const record = mostly(fc.dictionary(column, value, { maxKeys: 4 }), value);
  const tree = fc.record({
    field: path,
    operator: fc.constantFrom('Equal', 'In', 'LessThan', 'Contains', 'Match', 'Before'),
    value,
  });
  const json = body =>
    mostly(
      body.map(one => JSON.stringify(one)),
      text,
    );
  const csv = fc
    .tuple(list(column), fc.array(list(fc.oneof(smallNumber, text)), { maxLength: 4 }))
    .map(([header, rows]) => [header, ...rows].join('\n'));
  const relation = mostly(fc.constantFrom(...RELATIONS), text);
  const aggregate = some({
    aggregate: fc
      .tuple(fc.constantFrom('count', 'sum', 'avg', 'min', 'max'), path)
      .map(([word, field]) => `${word}(${field})`),
    group: list(
      fc.oneof(
        path,
        path.map(field => `month(${field})`),
      ),
    ),
    filter,
  });

  const request = (
    method,
    segments,
    query = fc.constant({}),
    body = fc.constant(undefined),
    type = 'application/json',
  ) =>
    fc.record({
      method: fc.constant(method),
      segments: fc.tuple(...segments.map(one => (typeof one === 'string' ? fc.constant(one) : one))),
      query,
      body,
      type: fc.constant(type),
    });
  const merged = (...parts) => fc.tuple(...parts).map(all => Object.assign({}, ...all));
  return fc.oneof(
    request('GET', [name], listing),
    request('GET', [name], paging),
    request('GET', [name], merged(some({ filter, fields: list(path) }), fc.constant({ format: 'csv' }))),
    request('GET', [name, id], some({ fields: list(path) })),
    request('GET', [name, id, relation], paging),
    request('GET', ['-', 'aggregate', name], aggregate),
    request('GET', ['-', 'history', name, id]),
    request('GET', ['-', 'history'], some({ person: text, action: text, since: text, cursor: text })),
    request('POST', ['-', 'query', name], undefined, json(fc.record({ filter: tree }))),
    request('POST', [name], writing, json(fc.oneof(record, fc.array(record, { maxLength: 3 })))),
    request('PATCH', [name, id], writing, json(record)),
    request('PATCH', [name], merged(writing, fc.record({ filter })), json(record)),
    request('DELETE', [name, id], fc.constant({ dryRun: 'true' })),
    request('DELETE', [name], fc.record({ filter, preview: fc.constant('true') })),
    request('PUT', [name, id, relation, id], writing),
    request(
      'POST',
      ['-', 'import', name],
      merged(writing, some({ mode: fc.constant('upsert') })),
      csv,
      'text/csv',
    ),
    request('POST', ['-', 'history', 'revert', fc.oneof(fc.uuid(), text)]),
  );
}

/** The shop's schema lacks dates, booleans, floats and documents, so the requests also expect this table. */
export const EVENTS = `create table event (id AUTO_ID, at timestamp null, day date, is_open boolean, ratio float, data json, body text);
  insert into event values (1, '2024-03-01 10:00:00', '2024-03-01', true, 0.5, '{"a":1}', 'text'), (2, null, null, null, null, null, null);`;

/** Valid and invalid requests to the shop's REST API, as arguments for `fetch` below `/api`. */
export function randomRequests(seed, count) {
  const any = fc.constantFrom(...Object.keys(COLUMNS)).chain(name => BY_NAME[name]);
  return fc.sample(any, { seed, numRuns: count }).map(({ method, segments, query, body, type }) => {
    const search = new URLSearchParams(Object.entries(query).filter(([, one]) => one !== undefined));
    return [
      `/${segments.map(encodeURIComponent).join('/')}?${search}`,
      { method, body, headers: { 'content-type': type } },
    ];
  });
}

const BY_NAME = Object.fromEntries(Object.keys(COLUMNS).map(name => [name, requestsFor(name)]));
