/** The cells so far and the files that they import, as TypeScript sees them. */
import ts from "#typescript";

/** Paths are absolute, with forward slashes. */
export interface FileHost {
  readFile(path: string): string | undefined;
  fileExists(path: string): boolean;
  directoryExists?(path: string): boolean;
  realpath?(path: string): string;
}

export interface Surroundings {
  files: FileHost;
  /** The notebook's folder, from which imports are resolved. */
  folder: string;
  /** Holds lib.es2023.d.ts and what that refers to. */
  libraryFolder: string;
  /** Declaration files for the host's globals, such as `console`. */
  ambient: string[];
}

const OPTIONS: ts.CompilerOptions = {
  target: ts.ScriptTarget.ES2022,
  // The newest that Node 20 has in full, so that what passes on one machine runs on another.
  lib: ["lib.es2023.d.ts"],
  module: ts.ModuleKind.Preserve,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  moduleDetection: ts.ModuleDetectionKind.Force,
  types: [],
  allowJs: true,
  allowImportingTsExtensions: true,
  experimentalDecorators: true,
  resolveJsonModule: true,
  skipLibCheck: true,
  noEmit: true,
};

/** Whether the file is the reader's to edit. Any other is read once. */
export const isSource = (path: string) => !/\.d\.[cm]?ts$|\/node_modules\//.test(path);

export class CellProgram {
  readonly strict: ts.LanguageService;
  /** Asked only about a cell that `strict` objects to. */
  readonly loose: ts.LanguageService;
  private readonly written = new Map<string, string>();
  private readonly libraries = new Map<string, string | undefined>();
  private readonly files: FileHost;
  private readonly resolutions: ts.ModuleResolutionCache;
  private readonly parsed = new Map<string, { version: string; file: ts.SourceFile }>();
  private readsDocs = false;
  private roots: string[] = [];
  private version = 0;

  constructor({ files, folder, libraryFolder, ambient }: Surroundings) {
    this.files = {
      readFile: (path) => this.written.get(path) ?? files.readFile(path),
      fileExists: (path) => this.written.has(path) || files.fileExists(path),
      directoryExists: (path) => path === folder || (files.directoryExists?.(path) ?? true),
      realpath: files.realpath?.bind(files),
    };
    this.resolutions = ts.createModuleResolutionCache(folder, (path) => path, OPTIONS);
    const parse: ts.DocumentRegistry["acquireDocumentWithKey"] = (path, _, __, ___, text, version, kind, options) =>
      this.parse(path, text, version, kind, options as ts.CreateSourceFileOptions);
    const registry = {
      ...ts.createDocumentRegistry(true, folder),
      acquireDocumentWithKey: parse,
      updateDocumentWithKey: parse,
      // A library's declarations stay parsed while cells that do not use it are checked.
      releaseDocumentWithKey() {},
    };
    const host = {
      ...this.files,
      getCurrentDirectory: () => folder,
      getDefaultLibFileName: () => `${libraryFolder}/lib.es2023.d.ts`,
      useCaseSensitiveFileNames: () => true,
      getProjectVersion: () => String(this.version),
      getScriptFileNames: () => [...ambient, ...this.roots],
      getScriptVersion: (path: string) => `${this.readsDocs} ${isSource(path) ? this.read(path) : ""}`,
      getScriptSnapshot: (path: string) => this.snapshot(path),
      getModuleResolutionCache: () => this.resolutions,
      resolveModuleNameLiterals: (names: readonly ts.StringLiteralLike[], from: string) =>
        names.map(({ text }) => this.resolve(text, from)),
    };
    const service = (strict: boolean) => {
      const options = { ...OPTIONS, strict };
      return ts.createLanguageService({ ...host, getCompilationSettings: () => options }, registry);
    };
    this.strict = service(true);
    this.loose = service(false);
  }

  read(path: string): string | undefined {
    return this.files.readFile(path);
  }

  /** Adds a file that exists only here. */
  write(path: string, text: string): void {
    this.written.set(path, text);
  }

  /** Makes the program these files and what they import, with the reader's sources read afresh. */
  focus(roots: string[]): void {
    this.roots = roots;
    this.version++;
  }

  /** Doc comments take a third of the time to parse, so they are skipped until someone asks to read one. */
  readDocs(): void {
    this.readsDocs = true;
  }

  resolve(specifier: string, from: string): ts.ResolvedModuleWithFailedLookupLocations {
    // What a cell did not find may be written or installed before it is run again.
    return ts.resolveModuleName(specifier, from, OPTIONS, this.files, isSource(from) ? undefined : this.resolutions);
  }

  private parse(
    path: string,
    text: ts.IScriptSnapshot,
    version: string,
    kind: ts.ScriptKind | undefined,
    options: ts.CreateSourceFileOptions,
  ) {
    const known = this.parsed.get(path);
    if (known?.version === version) return known.file;
    const jsDocParsingMode = this.readsDocs ? ts.JSDocParsingMode.ParseAll : ts.JSDocParsingMode.ParseForTypeInfo;
    const file = ts.createLanguageServiceSourceFile(path, text, { ...options, jsDocParsingMode }, version, false, kind);
    this.parsed.set(path, { version, file });
    return file;
  }

  private snapshot(path: string): ts.IScriptSnapshot | undefined {
    if (!isSource(path) && !this.libraries.has(path)) this.libraries.set(path, this.read(path));
    const text = isSource(path) ? this.read(path) : this.libraries.get(path);
    return text === undefined ? undefined : ts.ScriptSnapshot.fromString(text);
  }
}
