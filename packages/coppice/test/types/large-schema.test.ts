import { printTypes } from '@coppice/customizer';
import { startAgent } from '@coppice/testkit/agent';
import { openProject } from './compiler';

const range = length => Array.from({ length }, (_, index) => index);

/** Each table has 20 columns, and 8 foreign keys: with their other sides, 16 relations. */
function tables(count) {
  return range(count).map(table => {
    const columns = range(20).map(index => `c${index} text`);
    const keys = range(8).map(
      index => `r${index}_id integer references t${(table + 1 + index) % count} (id)`,
    );
    return `create table t${table} (id integer primary key, ${[...columns, ...keys].join(', ')});`;
  });
}

const customization = table => `
agent.customizeCollection('t${table}', c => c
  .addField('a', {
    columnType: 'String',
    dependencies: ['c0', 'r0:c1', 'r1:r2:r3:r4:r5:r6:c2'],
    getValues: records => records.map(r => r.c0 ?? r.r0?.c1 ?? r.r1?.r2?.r3?.r4?.r5?.r6?.c2),
  })
  .replaceFieldWriting('c0', c0 => ({ c0, r0: { r1: { c1: c0 } } }))
  .addHook('Before', 'Update', async ({ collection, filter, patch }) => {
    const [r] = await collection.list({ ...filter, sort: [{ field: 'r7:r7:c3', ascending: true }] }, ['r2:c4']);
    await collection.update(filter, { ...patch, c5: r.r2?.c4 });
  }));`;

async function instantiations(tableCount, customizedCount) {
  const { agent } = await startAgent({
    engine: 'sqlite',
    http: false,
    schema: tables(tableCount).join('\n'),
  });
  const project = openProject({
    'schema.ts': printTypes(agent),
    'agent.ts': `import { createAgent, type Agent } from 'coppice';
      import type { Schema } from './schema';
      const agent = createAgent<Schema>();
      export const loose: Agent = agent;
      ${range(customizedCount).map(customization).join('')}`,
  });
  expect(project.errors('agent.ts')).toEqual([]);
  return project.instantiations();
}

it('costs the compiler little more on 300 densely related tables than on 50, and a bounded amount', async () => {
  const [small, large] = [await instantiations(50, 20), await instantiations(300, 20)];
  expect(large).toBeLessThan(small * 1.1);
  expect(large).toBeLessThan(200_000);
}, 180_000);
