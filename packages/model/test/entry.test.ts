import fs from 'node:fs';
import path from 'node:path';
import * as entry from 'coppice/model';
import ts from 'typescript';

const packages = path.resolve(__dirname, '../..');

it('exports the builder, one helper and the three errors', () => {
  expect(Object.keys(entry).sort()).toEqual([
    'CyclicDependencyError',
    'ForbiddenDependencyError',
    'NotLoadedError',
    'defineModel',
    'normalizeSelectors',
  ]);
});

it('loads no database or HTTP code', () => {
  const files = new Set([path.join(packages, 'coppice/src/model.ts')]);
  const outside = new Set();
  for (const file of files) {
    const { importedFiles } = ts.preProcessFile(fs.readFileSync(file, 'utf8'), true, true);
    for (const { fileName } of importedFiles) {
      if (fileName === '@coppice/model') files.add(path.join(packages, 'model/src/index.ts'));
      else if (fileName.startsWith('.')) files.add(path.resolve(path.dirname(file), `${fileName}.ts`));
      else outside.add(fileName);
    }
  }
  expect(outside).toEqual(new Set(['fastest-levenshtein', 'node:util']));
});
