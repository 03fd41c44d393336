import { printTypes } from '@coppice/customizer';
import { startAgent } from '@coppice/testkit/agent';
import { fixture, openProject } from './compiler';

const getValues = records => records.map(() => null);

const PRELUDE = `
import { createAgent } from 'coppice';
import type { Schema } from './schema';
const agent = createAgent<Schema>();
const customer = agent.getCollection('customer');
const customers = agent.dataSource.getCollection('customer');
`;

const MISTAKES = [
  ["customer.setDisplay({ fields: { jobb: { label: 'Job' } } });", /Did you mean to write 'job'/],
  ["customer.setDisplay({ related: ['address'] });", /'"address"' is not assignable/],
  [
    "customer.setDisplay({ sort: [{ field: 'address:citty', ascending: true }] });",
    /Did you mean '"address:city"'/,
  ],
  [
    "agent.customizeCollection('tag', (c: typeof customer) => c);",
    /Type '"tag"' is not assignable to type '"customer"'/,
  ],
  ["customers.list({}, ['id', 'address:citty']);", /Did you mean '"address:city"'/],
  ["customers.list({ conditionTree: { field: 'jobb', operator: 'Blank' } }, ['id']);", /"jobb"/],
  [
    "customer.addField('a', { columnType: 'String', dependencies: ['id', { chek: 1 }], getValues: () => [] });",
    /NoSuchPath<"chek">/,
  ],
  ["customers.update({}, { address: { citty: 'Oslo' } });", /Did you mean to write 'city'/],
  [
    "customer.replaceFieldWriting('job', job => ({ job, address: { zip: job, citty: job } }));",
    /CannotWrite<"address:citty">/,
  ],
  [
    "customer.addField('a', { columnType: 'String', dependencies: ['frist_name'], getValues: () => [] });",
    /Did you mean '"first_name"'/,
  ],
  [
    "customer.addField('a', { columnType: 'String', dependencies: ['id'], getValues: ([r]) => [r.job] });",
    /'job' does not exist on type '{ id: string \| number; }'/,
  ],
  [
    "customer.addField('a', { columnType: 'Boolean', dependencies: ['id'], getValues: rs => rs.map(() => 'a') });",
    /'string' is not assignable/,
  ],
];

const UNFINISHED = `
agent.customizeCollection('', () => {});
customers.list({}, ['id', 'purchases:']);
customers.list({ conditionTree: { field: '', operator: 'Blank' } }, ['id']);
customer.addField('a', { columnType: 'String', dependencies: [''], getValues: () => [] });
customer.replaceFieldWriting('job', job => ({ portfolio: {  } }));
`;

let project;

beforeAll(async () => {
  const { agent } = await startAgent({
    engine: 'sqlite',
    http: false,
    customize: agent =>
      agent
        .customizeCollection('customer', customer =>
          customer
            .addField('label', { columnType: 'String', dependencies: ['id'], getValues })
            .addLoader('check', { dependencies: ['email'], key: r => r.email, load: () => ({}) })
            .addRollup('purchase_count', { relation: 'purchases', operation: 'Count' })
            .renameField('last_name', 'surname')
            .removeField('note'),
        )
        .customizeCollection('purchase', purchase =>
          purchase
            .addField('size', {
              columnType: 'Enum',
              enumValues: ['small', 'large'],
              dependencies: ['id'],
              getValues,
            })
            .replaceFieldWriting('size', () => {}),
        )
        .removeCollection('tag'),
  });
  project = openProject({
    'schema.ts': printTypes(agent),
    'typed.ts': fixture('typed.ts'),
    'loose.ts': fixture('loose.ts'),
    'unfinished.ts': PRELUDE + UNFINISHED,
    ...Object.fromEntries(MISTAKES.map(([code], index) => [`mistake-${index}.ts`, PRELUDE + code])),
  });
});

it('types records, patches and contexts exactly, and rejects each misuse in the fixture', () => {
  expect([...project.errors('schema.ts'), ...project.errors('typed.ts')]).toEqual([]);
});

it('takes any name and any value when it has no schema', () => {
  expect(project.errors('loose.ts')).toEqual([]);
});

it.each(MISTAKES.map((mistake, index) => [...mistake, index]))(
  'explains %s in one short error',
  (_, cause, index) => {
    const errors = project.errors(`mistake-${index}.ts`);
    expect(errors).toEqual([expect.stringMatching(cause)]);
    expect(errors[0]).toMatch(/^.{1,600}$/s);
  },
);

it.each([
  ["customizeCollection('", ['customer', 'tag'], 'id'],
  ["'purchases:", ['purchases:amount', 'purchases:customer:'], 'purchases:customer:id'],
  ["field: '", ['surname', 'address:', 'purchases', 'purchases:'], 'address'],
  ["dependencies: ['", ['last_name', 'check', 'purchases:'], 'surname'],
  ['portfolio: { ', ['title', 'format'], 'job'],
])('completes %s', (before, offered, withheld) => {
  const completions = project.completions('unfinished.ts', before);
  expect(completions).toEqual(expect.arrayContaining(offered));
  expect(completions).not.toContain(withheld);
});
