import { serveMcpOnStdio } from '@coppice/agent';
import { didYouMean, quote } from '@coppice/core';
import type { Command } from 'commander';
import type { Agent, AgentOptions, Caller, Roles } from '../..';
import { describeOmissions } from '../describe-omissions';
import { loadConfig } from '../load-config';
import { reserveStdout } from '../reserve-stdout';
import { untilStopSignal } from '../until-stop-signal';
import { addDatabaseCommand, type DatabaseFlags, parseNonEmpty, startAgent, withAgent } from '../with-agent';

interface McpFlags extends DatabaseFlags {
  write?: boolean;
  role?: string;
  as: string;
}

/** An account of the config with this email lends its role and its profile, which scopes may need. */
function callerOf({ auth, roles }: AgentOptions, flags: McpFlags): Caller {
  const { tokens = [], users = [] } = auth || {};
  const account = [...tokens, ...users].find(({ email }) => email?.toLowerCase() === flags.as.toLowerCase());
  const { id, email = flags.as, firstName, lastName, team, tags = {} } = account ?? {};
  const role = flags.role ?? account?.role;
  const names = Object.keys(roles ?? {});
  if (!roles && flags.role !== undefined)
    throw new Error('--role needs a --config whose options have roles.');
  if (roles && role === undefined)
    throw new Error(`The config has roles, so choose one with --role: ${names.join(', ')}.`);
  if (roles && role !== undefined && !names.includes(role))
    throw new Error(`The config has no role ${quote(role)}.${didYouMean(role, names)}`);
  return { id, email, firstName, lastName, team, role, tags, timezone: 'UTC' };
}

/** A server that only reads must not create Coppice's own tables. Without proposals, no write needs approval. */
function withoutOwnTables({ audit, savedViews, approvals, roles, ...options }: AgentOptions): AgentOptions {
  const withoutApproval = (role: Roles[string]): Roles[string] =>
    Object.fromEntries(Object.entries(role).map(([name, { needsApproval, ...rights }]) => [name, rights]));
  return {
    ...options,
    roles:
      roles && Object.fromEntries(Object.entries(roles).map(([name, role]) => [name, withoutApproval(role)])),
  };
}

/** One of those tables that has a name of the application's choice is hidden only while its option is on. */
function hideOwnTables(agent: Agent, { audit, savedViews, approvals, auth }: AgentOptions): void {
  const options = [audit, savedViews, approvals, auth && auth.sessionTable];
  const names = options.flatMap(option => (typeof option === 'object' && option.table) || []);
  agent.use(started => started.removeCollection(...names.filter(name => started.findCollection(name))));
}

async function serveMcp(url: string | undefined, flags: McpFlags): Promise<void> {
  const output = reserveStdout();
  const config = await loadConfig(flags.config);
  const caller = callerOf(config.options, flags);
  // Nobody signs in here, so the config's tokens need not be in the environment. The secret still encrypts proposals.
  const { secret } = config.options.auth || {};
  const needed = flags.write ? config.options : withoutOwnTables(config.options);
  const options = { ...needed, auth: { secret, authenticate: () => null } };

  await withAgent(url, flags, { ...config, options }, async agent => {
    hideOwnTables(agent, config.options);
    await startAgent(agent);
    const stop = untilStopSignal();
    const mode = flags.write ? 'with writes' : 'read-only (--write allows writes)';
    const welcome = `Serving MCP on standard input and output, as ${caller.email}, ${mode}.`;
    console.error([welcome, await describeOmissions(agent)].filter(Boolean).join('\n'));
    await serveMcpOnStdio(agent, { caller, isReadOnly: !flags.write, input: process.stdin, output, stop });
  });
}

export function addMcpCommand(program: Command): void {
  addDatabaseCommand(program, 'mcp')
    .description('serve a database to an AI agent, by MCP on standard input and output')
    .option('--write', 'also offer the tools that create, update, delete and run actions')
    .option('--role <ROLE>', "the config's role to act as; required if it has roles", parseNonEmpty)
    .option(
      '--as <NAME>',
      "the name in the history, or the email of one of the config's accounts",
      parseNonEmpty,
      'mcp',
    )
    .action(serveMcp);
}
