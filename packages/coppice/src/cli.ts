#!/usr/bin/env node
import { runProgram } from './cli/run-program';

void runProgram(process.argv.slice(2)).then(exitCode => {
  // A config file may hold timers or connections of its own, so waiting for an empty event loop could hang.
  process.stdout.write('', () => process.stderr.write('', () => process.exit(exitCode)));
});
