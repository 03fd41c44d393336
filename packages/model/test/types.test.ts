import path from 'node:path';
import ts from 'typescript';

// ts-jest only strips types, so the compiler is run by hand.
const root = path.resolve(__dirname, '../../..');
const fixture = path.join(__dirname, 'fixtures/inferred-types.ts');
const { config } = ts.readConfigFile(path.join(root, 'tsconfig.base.json'), ts.sys.readFile);
const program = ts.createProgram([fixture], {
  ...ts.parseJsonConfigFileContent(config, ts.sys, root).options,
  declaration: true,
  emitDeclarationOnly: true,
  typeRoots: [path.join(root, 'node_modules/@types')],
});

it('infers the types of records and handlers, and rejects each misuse in the fixture', () => {
  const host = {
    getCanonicalFileName: name => name,
    getCurrentDirectory: () => root,
    getNewLine: () => '\n',
  };
  expect(ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), host)).toBe('');
});

it("lets a project emit declarations for its models that name only the entry point's types", () => {
  let declarations = '';
  program.emit(program.getSourceFile(fixture), (_, text) => (declarations = text));
  expect(new Set(declarations.match(/import\([^)]*\)\.\w+/g).map(name => name.split('.').at(-1)))).toEqual(
    new Set(['Model']),
  );
});
