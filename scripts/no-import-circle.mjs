import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';

const importsByFile = new Map();

function resolve(from, specifier) {
  if (!specifier?.startsWith('.')) return undefined;
  const base = path.resolve(path.dirname(from), specifier.replace(/\.js$/, ''));
  return [`${base}.ts`, `${base}.tsx`, path.join(base, 'index.ts')].find(file => fs.existsSync(file));
}

/** The files that `file` loads at run time. Editors keep the linter alive, hence the date on each entry. */
function importsOf(file) {
  const { mtimeMs } = fs.statSync(file);
  if (importsByFile.get(file)?.mtimeMs !== mtimeMs) {
    const files = ts
      .createSourceFile(file, fs.readFileSync(file, 'utf8'), ts.ScriptTarget.Latest)
      .statements.filter(node => !node.isTypeOnly && !node.importClause?.isTypeOnly)
      .flatMap(node => resolve(file, node.moduleSpecifier?.text) ?? []);
    importsByFile.set(file, { mtimeMs, files });
  }
  return importsByFile.get(file).files;
}

function findRoute(from, to, seen = new Set()) {
  if (from === to) return [to];
  if (seen.has(from)) return undefined;
  seen.add(from);
  for (const next of importsOf(from)) {
    const route = findRoute(next, to, seen);
    if (route) return [from, ...route];
  }
  return undefined;
}

/** ESLint rule: no file may load itself through its imports. Types load nothing, so they may recurse. */
export const noImportCircle = {
  meta: { type: 'problem', messages: { circle: 'Import circle: {{route}}' } },
  create: context => ({
    'ImportDeclaration, ExportNamedDeclaration, ExportAllDeclaration'(node) {
      if ((node.importKind ?? node.exportKind) === 'type') return;
      const target = resolve(context.filename, node.source?.value);
      const files = target && findRoute(target, context.filename);
      if (!files) return;
      const route = [context.filename, ...files].map(file => path.basename(file)).join(' → ');
      context.report({ node, messageId: 'circle', data: { route } });
    },
  }),
};
