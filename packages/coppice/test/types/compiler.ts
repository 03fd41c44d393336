import path from 'node:path';
import ts from 'typescript';

// ts-jest only strips types, so the compiler is run by hand, on files that exist only in memory.
const root = path.resolve(__dirname, '../../../..');
const { config } = ts.readConfigFile(path.join(root, 'tsconfig.base.json'), ts.sys.readFile);
const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
const registry = ts.createDocumentRegistry();
let projects = 0;

export const fixture = name => ts.sys.readFile(path.join(__dirname, 'fixtures', name));

export function openProject(files: Record<string, string>, moreOptions = {}) {
  const folder = path.join(__dirname, `project-${projects++}`);
  const pathOf = name => path.join(folder, name);
  const texts = new Map(Object.entries(files).map(([name, text]) => [pathOf(name), text]));
  const readFile = file => texts.get(path.resolve(file)) ?? ts.sys.readFile(file);
  const service = ts.createLanguageService(
    {
      getCompilationSettings: () => ({ ...options, ...moreOptions }),
      getScriptFileNames: () => [...texts.keys()],
      getScriptVersion: () => '1',
      getScriptSnapshot: file => ts.ScriptSnapshot.fromString(readFile(file) ?? ''),
      getCurrentDirectory: () => root,
      getDefaultLibFileName: ts.getDefaultLibFilePath,
      fileExists: file => texts.has(path.resolve(file)) || ts.sys.fileExists(file),
      realpath: ts.sys.realpath,
      readFile,
    },
    registry,
  );

  const errors = name =>
    [...service.getSyntacticDiagnostics(pathOf(name)), ...service.getSemanticDiagnostics(pathOf(name))].map(
      ({ file, start, messageText }) =>
        `${file.getLineAndCharacterOfPosition(start).line + 1}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`,
    );

  /** What an editor offers at the end of `before`. */
  const completions = (name, before) =>
    service
      .getCompletionsAtPosition(pathOf(name), files[name].indexOf(before) + before.length, {})
      .entries.map(entry => entry.name);

  return { errors, completions, instantiations: () => service.getProgram().getInstantiationCount() };
}
