import { messageOf } from '@coppice/core';
import { Command, CommanderError } from 'commander';
import { addExplainCommand } from './commands/explain';
import { addHashPasswordCommand } from './commands/hash-password';
import { addInitCommand } from './commands/init';
import { addMcpCommand } from './commands/mcp';
import { addServeCommand } from './commands/serve';
import { addTypesCommand } from './commands/types';

const COMMANDS = [
  addServeCommand,
  addMcpCommand,
  addInitCommand,
  addExplainCommand,
  addTypesCommand,
  addHashPasswordCommand,
];

function printError(message: string): void {
  process.stderr.write(`coppice: ${message.trim().replace(/\s*\n\s*/g, ' ')}\n`);
}

function createProgram(): Command {
  // The manifest lies outside the compiled tree, so an import cannot reach it.
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const { version } = require('../../../../package.json') as { version: string };

  const program = new Command('coppice')
    .description('An admin back end for SQL databases.')
    .version(version, '-v, --version', 'print the version')
    .configureOutput({ outputError: message => printError(message.replace(/^error: /, '')) })
    .exitOverride();
  for (const addCommand of COMMANDS) addCommand(program);
  return program;
}

/** Runs one command to completion, and returns the exit code. */
export async function runProgram(args: string[]): Promise<number> {
  try {
    await createProgram().parseAsync(args, { from: 'user' });
    return 0;
  } catch (error) {
    // Commander has already printed its own errors, and throws after --help and --version too.
    if (error instanceof CommanderError) return error.exitCode;
    printError(messageOf(error));
    return 1;
  }
}
