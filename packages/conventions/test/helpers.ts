import { startAgent } from '@coppice/testkit/agent';
import { conventions } from 'coppice';

/** An agent with conventions. In the schema, MOMENT is a date and time. */
export async function startAuto(engine, schema, { options = undefined, customize = agent => agent } = {}) {
  const logged = [];
  const started = await startAgent({
    engine,
    schema: schema.replaceAll('MOMENT', engine === 'postgres' ? 'timestamp' : 'datetime'),
    options: { logger: (level, message) => logged.push(message) },
    customize: agent => customize(agent.use(conventions, options)),
  });
  const fieldsOfType = (type, describe) =>
    started.agent.dataSource.collections
      .flatMap(({ name, schema }) =>
        Object.entries(schema.fields).flatMap(([field, relation]) =>
          relation.type === type ? describe(`${name}.${field}`, relation) : [],
        ),
      )
      .sort();
  return {
    ...started,
    logged,
    toOne: () =>
      fieldsOfType(
        'ManyToOne',
        (name, { foreignKey, foreignCollection }) => `${name}: ${foreignKey} > ${foreignCollection}`,
      ),
    named: type => fieldsOfType(type, name => name),
  };
}
