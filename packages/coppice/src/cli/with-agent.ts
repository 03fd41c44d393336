import { metadataOf } from '@coppice/customizer';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { type Agent, conventions, createAgent, createSqlDataSource } from '../index';
import type { Config } from './load-config';

export interface DatabaseFlags {
  config?: string;
  schema?: string[];
  auto?: boolean;
}

function addSchemas(text: string, earlier: string[] = []): string[] {
  const names = text.split(',').map(name => name.trim());
  if (names.includes('')) throw new InvalidArgumentError('A name must not be empty.');
  return [...earlier, ...names];
}

/** Rejects the empty value of an unset shell variable, which as a host would mean every network interface. */
export function parseNonEmpty(text: string): string {
  if (text.trim() !== '') return text;
  throw new InvalidArgumentError('It must not be empty.');
}

export const URL_FORMS = 'sqlite:PATH, postgres://… or mysql://…';

export const schemaOption = (): Option =>
  new Option(
    '--schema <NAMES>',
    'the PostgreSQL schemas or MySQL databases to read, such as app,billing',
  ).argParser(addSchemas);

/** Declares a command that works on a database, with the argument and the flags that all of them share. */
export function addDatabaseCommand(program: Command, name: string): Command {
  return program
    .command(name)
    .argument('[DATABASE_URL]', `${URL_FORMS}; not needed if the config adds a data source`)
    .option('--config <FILE>', 'a TypeScript or JavaScript file that customizes the agent')
    .option('--auto', "infer relations, timestamps, secrets and more from the application's conventions")
    .addOption(schemaOption());
}

function addDatabase(agent: Agent, url: string | undefined, flags: DatabaseFlags, config: Config): void {
  if (url !== undefined) {
    const { include, exclude, rename, ...options } = config.dataSourceOptions ?? {};
    const source = createSqlDataSource(url, { ...options, schemas: flags.schema ?? options.schemas });
    agent.addDataSource(source, (include ?? exclude ?? rename) && { include, exclude, rename });
  } else if (flags.config === undefined) {
    throw new Error("missing required argument 'DATABASE_URL', or a --config that adds a data source");
  } else if (flags.schema || config.dataSourceOptions) {
    const name = flags.schema ? '--schema' : "The config's dataSourceOptions";
    throw new Error(`${name} applies to a database URL on the command line, and there is none.`);
  }
}

/** Calls `use` with a customized agent that is not yet started, and always stops the agent afterwards. */
export async function withAgent(
  url: string | undefined,
  flags: DatabaseFlags,
  config: Config,
  use: (agent: Agent) => Promise<void>,
): Promise<void> {
  const agent = createAgent(config.options);
  addDatabase(agent, url, flags, config);
  try {
    await config.customize(agent);
    if (flags.auto) agent.use(conventions);
    await use(agent);
  } finally {
    await agent.stop();
  }
}

/** Starts the agent. With no URL on the command line, only the config can have given it a data source. */
export async function startAgent(agent: Agent): Promise<void> {
  await agent.start();
  if (metadataOf(agent).sources.length === 0)
    throw new Error('There is no database. Give its URL, or call agent.addDataSource in the config.');
}
