import fs from 'node:fs';
import path from 'node:path';
import { findingsOf, printConfig } from '@coppice/conventions';
import { printTypes } from '@coppice/customizer';
import type { Command } from 'commander';
import { describeOmissions } from '../describe-omissions';
import { loadConfig } from '../load-config';
import { schemaOption, startAgent, URL_FORMS, withAgent } from '../with-agent';

interface InitFlags {
  out: string;
  schema?: string[];
}

/** Writes both files or neither. The flag `wx` fails rather than overwrite one that has appeared meanwhile. */
function writeNew(files: readonly (readonly [file: string, text: string])[]): void {
  const written: string[] = [];
  try {
    for (const [file, text] of files) {
      fs.mkdirSync(path.dirname(file), { recursive: true });
      fs.writeFileSync(file, text, { flag: 'wx' });
      written.push(file);
    }
  } catch (error) {
    for (const file of written) fs.rmSync(file);
    throw error;
  }
}

async function init(url: string, { out, schema }: InitFlags): Promise<void> {
  if (!out.endsWith('.ts')) throw new Error('--out must name a .ts file.');
  const types = out.replace(/(\.config)?\.ts$/, '.schema.ts');
  const existing = [out, types].find(file => fs.lstatSync(file, { throwIfNoEntry: false }));
  if (existing)
    throw new Error(`${existing} exists already, and is left as it is. Name another config file with --out.`);
  await withAgent(url, { schema, auto: true }, await loadConfig(undefined), async agent => {
    await startAgent(agent);
    const layout = { configFile: path.basename(out), schemaFile: path.basename(types), schemas: schema };
    writeNew([
      [out, printConfig(findingsOf(agent), layout)],
      [types, printTypes(agent)],
    ]);
    const next = `Wrote ${out}, and its types to ${types}. Read it, then run:\n\n  npx coppice serve DATABASE_URL --config ${out}\n`;
    console.log([await describeOmissions(agent), next].filter(Boolean).join('\n'));
  });
}

export function addInitCommand(program: Command): void {
  program
    .command('init')
    .description('write a config file from what --auto infers, for you to check and keep')
    .argument('<DATABASE_URL>', URL_FORMS)
    .option('--out <FILE>', 'the config file to write; its types go beside it', 'coppice.config.ts')
    .addOption(schemaOption())
    .action(init);
}
