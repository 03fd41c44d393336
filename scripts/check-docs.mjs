// Type-checks each TypeScript block of README.md and docs/ as a module of its own.
// Usage: node scripts/check-docs.mjs [FILE.md ...]
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { readExamples } from './read-examples.mjs';

const root = path.dirname(import.meta.dirname);

/** What a fragment may use without declaring it. `collection` serves for customizing and for querying. */
const AMBIENT = `
import type { Agent, Collection, CollectionCustomizer } from 'coppice';
import type { FastifyInstance } from 'fastify';

declare global {
  const agent: Agent;
  const app: FastifyInstance;
  const collection: CollectionCustomizer & Collection;
}
`;

function listPages() {
  if (process.argv.length > 2) return process.argv.slice(2).map(page => path.resolve(page));
  const docs = fs
    .readdirSync(path.join(root, 'docs'), { recursive: true })
    .filter(name => name.endsWith('.md'));
  return [path.join(root, 'README.md'), ...docs.map(name => path.join(root, 'docs', name))];
}

function createProgram(sources) {
  const { config } = ts.readConfigFile(path.join(root, 'tsconfig.base.json'), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  const host = ts.createCompilerHost(options);
  host.getCurrentDirectory = () => root;
  host.readFile = file => sources.get(path.resolve(file)) ?? ts.sys.readFile(file);
  return ts.createProgram([...sources.keys()], { ...options, noEmit: true }, host);
}

const sources = new Map([[path.join(root, 'docs-ambient.mts'), AMBIENT]]);
for (const page of listPages()) {
  for (const { code, linesBefore } of readExamples(page)) {
    // The padding gives an error the line number that it has in the page.
    sources.set(`${page}.${linesBefore}.mts`, '\n'.repeat(linesBefore) + code);
  }
}

const program = createProgram(sources);
const errors = [...sources.keys()]
  .map(file => program.getSourceFile(file))
  .flatMap(file => [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)]);

for (const { file, start, messageText } of errors) {
  const page = path.relative(root, file.fileName).replace(/\.\d+\.mts$/, '');
  const { line } = file.getLineAndCharacterOfPosition(start);
  console.error(`${page}:${line + 1}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`);
}
console.log(`${sources.size - 1} examples, ${errors.length} errors.`);
process.exitCode = errors.length > 0 ? 1 : 0;
