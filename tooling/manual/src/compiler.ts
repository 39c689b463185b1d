// The compiler, on samples that are in no file.
import { join } from "node:path";
import ts from "typescript";
import { root } from "./pages.js";

/** The type errors of each module, under the project's own strict settings. */
export function typeErrorsOf(modules: readonly string[]): string[][] {
  const { config } = ts.readConfigFile(join(root, "tsconfig.json"), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  const paths = modules.map((_, at) => join(root, `sample-${at}.mts`).replaceAll("\\", "/"));
  const host = ts.createCompilerHost(options);
  host.readFile = (path) => modules[paths.indexOf(path)] ?? ts.sys.readFile(path);
  host.getCurrentDirectory = () => root;
  const program = ts.createProgram(paths, options, host);
  return paths.map((path) => {
    const file = program.getSourceFile(path);
    const errors = [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)];
    return errors.map((error) => ts.formatDiagnostic(error, host));
  });
}

export function toJavaScript(typescript: string): string {
  const compilerOptions = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ESNext, verbatimModuleSyntax: true };
  return ts.transpileModule(typescript, { compilerOptions }).outputText;
}
