import { expandFields, parseFields, parseFilter, parseSort } from '@coppice/agent';
import { metadataOf } from '@coppice/customizer';
import { Option, type Command } from 'commander';
import type { Collection, ConditionTree } from '../..';
import { loadConfig } from '../load-config';
import { printMermaid } from '../plan/print-mermaid';
import { printTree } from '../plan/print-tree';
import { addDatabaseCommand, type DatabaseFlags, startAgent, withAgent } from '../with-agent';

interface ExplainFlags extends DatabaseFlags {
  fields?: string;
  filter?: string[];
  sort?: string;
  format: 'tree' | 'mermaid';
}

const URL_START = /^(\w+:\/\/|sqlite:)/;

function columnNames({ schema }: Collection): string[] {
  return Object.keys(schema.fields).filter(name => schema.fields[name].type === 'Column');
}

async function explain(
  first: string | undefined,
  second: string | undefined,
  flags: ExplainFlags,
): Promise<void> {
  // The URL is the argument that may be left out, although it comes first.
  const hasUrl = second !== undefined || flags.config === undefined || URL_START.test(first ?? '');
  const [url, name] = hasUrl ? [first, second] : [undefined, first];
  if (name === undefined)
    throw new Error(
      `missing required argument '${url === undefined && hasUrl ? 'DATABASE_URL' : 'COLLECTION'}'`,
    );
  await withAgent(url, flags, await loadConfig(flags.config), async agent => {
    await startAgent(agent);
    const collection = agent.dataSource.getCollection(name);
    const { catalog, limits } = metadataOf(agent);
    const { steps } = await collection.explain(
      {
        conditionTree: parseFilter(flags.filter ?? [], catalog, name, limits) as ConditionTree | undefined,
        sort: parseSort(flags.sort ?? ''),
      },
      flags.fields === undefined
        ? columnNames(collection)
        : expandFields({ catalog, collection: name, limits }, parseFields(flags.fields)),
    );
    console.log(flags.format === 'mermaid' ? printMermaid(steps) : printTree(name, steps));
  });
}

export function addExplainCommand(program: Command): void {
  addDatabaseCommand(program, 'explain')
    .usage('[options] [DATABASE_URL] <COLLECTION>')
    .description('print the plan of a read, without running it')
    .argument('[COLLECTION]', 'the collection to read')
    .option('--fields <PATHS>', 'such as id,address:city; every field by default')
    .option(
      '--filter <CONDITION>',
      'such as amount.gte.20; may be repeated',
      (text, earlier: string[] = []) => [...earlier, text],
    )
    .option('--sort <PATHS>', 'such as -amount,id')
    .addOption(
      new Option('--format <FORMAT>', 'how to print it').choices(['tree', 'mermaid']).default('tree'),
    )
    .action(explain);
}
