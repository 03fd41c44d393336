import { groupBy } from '@coppice/core';
import { printText } from '@coppice/customizer';
import type { Finding } from '../finding';
import { printCall } from './print-call';

export interface ConfigLayout {
  /** The config's own name, and that of the file of types beside it. */
  readonly configFile: string;
  readonly schemaFile: string;
  /** The database schemas that were asked for. */
  readonly schemas?: readonly string[];
}

/** A name in a doubt comes from the database, and a line break in it would end the comment. */
const asComment = (line: string): string => `// ${line.replace(/[\n\r\u2028\u2029]/g, ' ')}`;

function printFinding({ call: [method, ...args], doubt }: Finding): string[] {
  const lines = printCall(`table.${method}`, args, doubt ? 3 : 2);
  return doubt ? [doubt, ...lines].map(asComment) : lines;
}

function printCollection(name: string, findings: readonly Finding[]): string[] {
  const sure = findings.filter(({ doubt }) => !doubt);
  const lines = [...sure, ...findings.filter(({ doubt }) => doubt)]
    .flatMap(printFinding)
    .map(line => `  ${line}`);
  return [`agent.customizeCollection(${printText(name)}, table => {`, ...lines, '});'];
}

/** The source of a config file that makes the same calls as `conventions` did. */
export function printConfig(
  findings: readonly Finding[],
  { configFile, schemaFile, schemas }: ConfigLayout,
): string {
  const isRemoval = ({ call }: Finding): boolean => call[0] === 'removeCollection';
  const removals = [...groupBy(findings.filter(isRemoval), ({ kind }) => kind)].map(([kind, group]) => [
    kind === 'secrets'
      ? '// Their primary keys are secrets.'
      : '// The frameworks keep these for themselves.',
    ...printCall(
      'agent.removeCollection',
      group.map(({ collection }) => collection),
      1,
    ),
  ]);
  const collections = [
    ...groupBy(
      findings.filter(finding => !isRemoval(finding)),
      ({ collection }) => collection,
    ),
  ]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([name, own]) => printCollection(name, own));
  const blocks = [...removals, ...collections];
  const body = (
    blocks.length > 0
      ? blocks
      : [["// agent.customizeCollection('NAME', table => table.removeField('FIELD'));"]]
  )
    .map(lines => lines.map(line => `  ${line}\n`).join(''))
    .join('\n');
  return [
    '// Written by coppice init, and yours to edit. A call that is commented out is a guess for you to check.',
    '// To bring the types up to date:',
    `//   npx coppice types DATABASE_URL --config ${configFile} --out ${schemaFile}`,
    "import type { Agent } from 'coppice';",
    `import type { Schema } from ${printText(`./${schemaFile.replace(/\.ts$/, '.js')}`)};`,
    '',
    ...(schemas
      ? [`export const dataSourceOptions = { schemas: [${schemas.map(printText).join(', ')}] };`, '']
      : []),
    `export default function customize(agent: Agent<Schema>): void {\n${body}}\n`,
  ].join('\n');
}
