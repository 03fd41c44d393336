import path from 'node:path';
import ts from 'typescript';

// ts-jest only strips types, so the compiler is run by hand.
it('infers the types of records and handlers, and rejects each misuse in the fixture', () => {
  const root = path.resolve(__dirname, '../../..');
  const { config } = ts.readConfigFile(path.join(root, 'tsconfig.base.json'), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  const program = ts.createProgram([path.join(__dirname, 'fixtures/inferred-types.ts')], {
    ...options,
    noEmit: true,
    typeRoots: [path.join(root, 'node_modules/@types')],
  });
  const host = {
    getCanonicalFileName: name => name,
    getCurrentDirectory: () => root,
    getNewLine: () => '\n',
  };
  expect(ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), host)).toBe('');
});
