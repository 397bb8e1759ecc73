/** From TypeScript to the code that the runner runs. No types are needed for it. */
import ts from "#typescript";
import { HOOKS, SCOPE, type CompiledModule } from "./compiled.js";
import { locate, type Objection } from "./diagnostics.js";
import { isSource, type CellProgram } from "./program.js";
import type { Binding } from "./scope.js";
import { captureResult, collectImports, dropModuleMark, linkImports, stopOnInterrupt } from "./transform.js";

const OPTIONS: ts.CompilerOptions = {
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.CommonJS,
  moduleDetection: ts.ModuleDetectionKind.Force,
  newLine: ts.NewLineKind.LineFeed,
  experimentalDecorators: true,
  removeComments: true,
  sourceMap: true,
};

const isPath = (specifier: string) => /^(\.\.?(\/|$)|\/|\w:)/.test(specifier);

/**
 * One line that ties a cell to the others. The compiler turns each use of an import into a read of a property,
 * so a function sees the latest definition of a name from an earlier cell.
 */
export function valueHeader(inherited: Binding[], declared: Binding[]): string {
  const existing = (bindings: Binding[]) => [
    ...new Map(bindings.filter(({ exists }) => exists).map((one) => [one.name, one])).values(),
  ];
  const accessors = existing(declared).flatMap(({ name, kind }) => [
    `get ${name}() { return ${name}; }`,
    ...(kind === "let" ? [`set ${name}($value) { ${name} = $value; }`] : []),
  ]);
  const names = existing(inherited).map(({ name }) => name);
  const live = existing(declared).flatMap(({ name, from }) => (from && isPath(from) ? name : []));
  return `import { ${names.join(", ")} } from "${SCOPE}"; ${HOOKS}.declare({ ${accessors.join(", ")} }, ${JSON.stringify(live)});`;
}

function linksOf(program: CellProgram, path: string, source: string): Record<string, string> {
  const links = ts.preProcessFile(source).importedFiles.flatMap(({ fileName: specifier }) => {
    if (!isPath(specifier)) return [];
    const found = program.resolve(specifier, path).resolvedModule?.resolvedFileName;
    return found && isSource(found) && !found.endsWith(".cjs") ? [[specifier, found]] : [];
  });
  return Object.fromEntries(links);
}

/** A cell comes with its `header`, and a file with its `name`. */
export function transpile(
  program: CellProgram,
  path: string,
  source: string,
  { header = "", name }: { header?: string; name?: string },
): { module: CompiledModule; errors: Objection[] } {
  if (path.endsWith(".json")) {
    const code = `const data = JSON.parse(${JSON.stringify(source)}); Object.assign(exports, data, { __esModule: true, default: data });`;
    return { module: { path, source, code, mappings: "", imports: [], links: {} }, errors: [] };
  }
  const imports = new Set<string>();
  const result = header ? [captureResult(header.length)] : [];
  const { outputText, sourceMapText, diagnostics } = ts.transpileModule(`${header}\n${source.replace(/^#!/, "//")}`, {
    compilerOptions: OPTIONS,
    reportDiagnostics: true,
    transformers: {
      before: [...result, linkImports, stopOnInterrupt],
      after: [collectImports(imports), dropModuleMark],
    },
  });
  const module = {
    path,
    source,
    code: outputText.replace(/\/\/# sourceMappingURL=.*$/, ""),
    mappings: JSON.parse(sourceMapText ?? "{}").mappings ?? "",
    imports: [...imports],
    links: linksOf(program, path, source),
  };
  return { module, errors: locate(diagnostics ?? [], header.length + 1, name) };
}
