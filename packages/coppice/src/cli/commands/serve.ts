import { randomBytes } from 'node:crypto';
import { suggestConventions } from '@coppice/conventions';
import { InvalidArgumentError, Option, type Command } from 'commander';
import type { Agent, AgentOptions } from '../..';
import { describeOmissions } from '../describe-omissions';
import { loadConfig } from '../load-config';
import { untilStopSignal } from '../until-stop-signal';
import { addDatabaseCommand, type DatabaseFlags, parseNonEmpty, startAgent, withAgent } from '../with-agent';

interface ServeFlags extends DatabaseFlags {
  port: number;
  host: string;
  token?: string;
}

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new InvalidArgumentError('A port is a whole number from 0 to 65535.');
}

function addToken(auth: AgentOptions['auth'], token: string | undefined): AgentOptions['auth'] {
  if (token === undefined) return auth;
  const others = auth || {};
  return { ...others, tokens: [...(others.tokens ?? []), { token }] };
}

function printWelcome(
  agent: Agent,
  isAuthOff: boolean,
  generatedToken: string | undefined,
  notes: readonly (string | undefined)[],
): void {
  const names = agent.dataSource.collections.map(collection => collection.name);
  const route = names.find(name => /^\w+$/.test(name)) ?? '-/schema';
  const header = isAuthOff ? '' : `-H 'Authorization: Bearer ${generatedToken ?? 'YOUR_TOKEN'}' `;

  const lines = [
    `Serving ${names.length} ${names.length === 1 ? 'collection' : 'collections'} at ${agent.address}`,
    ...notes,
    generatedToken && `Open the admin UI, signed in: ${agent.address}/#token=${generatedToken}`,
    generatedToken && `Token: ${generatedToken}`,
    isAuthOff && 'Sign-in is off: whoever can reach this address can read and write.',
    `\n  curl ${header}'${agent.address}/api/${route}'\n`,
  ];
  console.log(lines.filter(Boolean).join('\n'));
}

async function serve(url: string | undefined, flags: ServeFlags): Promise<void> {
  const config = await loadConfig(flags.config);
  const needsToken = flags.token === undefined && config.options.auth === undefined;
  if (config.options.roles && config.options.auth === undefined) {
    throw new Error('The config has roles, so it needs auth too: a token from the command line has no role.');
  }
  const generatedToken = needsToken ? randomBytes(24).toString('hex') : undefined;
  const auth = addToken(config.options.auth, flags.token ?? generatedToken);

  await withAgent(url, flags, { ...config, options: { ...config.options, auth } }, async agent => {
    await startAgent(agent.mountOnStandaloneServer(flags.port, flags.host));
    const stopSignal = untilStopSignal();
    const inferable = flags.auto || flags.config !== undefined ? undefined : await suggestConventions(agent);
    const suggestion = inferable && `Add --auto to use this database's conventions: ${inferable}.`;
    printWelcome(agent, auth === false, generatedToken, [await describeOmissions(agent), suggestion]);
    await stopSignal;
  });
}

export function addServeCommand(program: Command): void {
  addDatabaseCommand(program, 'serve')
    .description('serve a database with the admin UI and the REST API')
    .option('--port <N>', 'the port; 0 takes any free one', parsePort, 3000)
    .option('--host <H>', 'the address to listen on', parseNonEmpty, '127.0.0.1')
    .addOption(
      new Option('--token <T>', 'the bearer token; one is made and printed if there is no other sign-in')
        .env('COPPICE_TOKEN')
        .argParser(parseNonEmpty),
    )
    .action(serve);
}
