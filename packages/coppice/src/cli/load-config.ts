import fs from 'node:fs';
import path from 'node:path';
import { kindOf, messageOf } from '@coppice/core';
import type { SourceOptions } from '@coppice/customizer';
import type { SqlDataSourceOptions } from '@coppice/sql';
import * as forest from '@coppice/forest';
import { createJiti } from 'jiti';
import * as coppice from '../index';
import * as model from '../model';

export interface Config {
  options: coppice.AgentOptions;
  /** For the database whose URL is on the command line. */
  dataSourceOptions?: SqlDataSourceOptions & SourceOptions;
  customize(agent: coppice.Agent): unknown;
}

interface ConfigModule {
  default?: unknown;
  options?: unknown;
  dataSourceOptions?: unknown;
}

async function importModule(filename: string): Promise<ConfigModule> {
  const jiti = createJiti(filename, {
    // The config file must import this copy of Coppice: another copy would have its own classes, and the
    // file's folder may have none installed.
    virtualModules: { coppice, 'coppice/forest': forest, 'coppice/model': model },
    interopDefault: false,
    // Jiti would keep compiled copies, secrets included, in the shared temporary folder.
    fsCache: false,
  });
  // Transpile JavaScript too: a file that Node imports natively would not see the virtual modules.
  const options = { filename, async: true, forceTranspile: true };
  return (await jiti.evalModule(fs.readFileSync(filename, 'utf8'), options)) as ConfigModule;
}

function readObject(file: string, name: string, value: unknown): object | undefined {
  if (value === undefined || value === null) return undefined;
  if (typeof value === 'object' && !Array.isArray(value)) return value;
  throw new Error(`The ${name} that ${file} exports must be an object, not ${kindOf(value)}.`);
}

/** Reads a TypeScript or JavaScript config file. With no file, the config changes nothing. */
export async function loadConfig(file: string | undefined): Promise<Config> {
  if (file === undefined) return { options: {}, customize: () => undefined };
  if (!fs.existsSync(file)) throw new Error(`The config file ${file} does not exist.`);

  const exported = await importModule(path.resolve(file)).catch((cause: unknown) => {
    throw new Error(`Cannot load ${file}: ${messageOf(cause)}`, { cause });
  });
  const customize = typeof exported === 'function' ? exported : exported?.default;
  const options = readObject(file, 'options', exported?.options);
  const dataSourceOptions = readObject(file, 'dataSourceOptions', exported?.dataSourceOptions);

  if (customize === undefined ? !options && !dataSourceOptions : typeof customize !== 'function') {
    throw new Error(`${file} must default-export a function that takes the agent, not ${kindOf(customize)}.`);
  }
  return {
    options: options ?? {},
    dataSourceOptions,
    customize: (customize as Config['customize']) ?? (() => undefined),
  };
}
