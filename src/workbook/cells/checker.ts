/** What a cell means before it runs: its types, its place among the cells before it, and its code. */
import ts from "#typescript";
import { completeness, completionsAt, descriptionAt, type Completeness } from "./assist.js";
import type { CompiledCell, CompiledModule } from "./compiled.js";
import { compileFailure, judge, locate, warningText, type Objection } from "./diagnostics.js";
import type { Failure } from "./failure.js";
import { CellProgram, type Surroundings } from "./program.js";
import {
  bindingsOf,
  HIDDEN,
  isAugmentation,
  mentionedNames,
  survivors,
  typeHeader,
  type Binding,
  type KeptBinding,
} from "./scope.js";
import { transpile, valueHeader } from "./transpile.js";

export type { FileHost, Surroundings } from "./program.js";

export type Compilation = { failure: Failure } | { failure?: undefined; cell: CompiledCell; warning: string };

/** A cell as a file of the program. */
interface Draft {
  path: string;
  /** Whole lines. */
  header: string;
  inherited: Binding[];
  declared: Binding[];
  augments: boolean;
}

/** The comments that count only at the very top of a file. */
const DIRECTIVE = /^\/\/(\/ *<reference .*| *@ts-nocheck\b.*)/gm;

/** tslab's way to make a cell a file that later cells import as `./name`. */
const MODULE_TAG = /^\s*\/\*\*(?:(?!\*\/)[^])*@module +(\w+)/;

/** After any comments: a brace, then a key, a shorthand or a spread. */
const OBJECT_START =
  /^(?:\s|\/\/.*\n)*\{(?:\s|\/\/.*\n)*(?:(?:[\p{ID_Continue}$]+|"[^"\n]*"|'[^'\n]*'|\[.*\])\s*[:,}]|\.\.\.)/u;

/** A cell that is only `{ a: 1, b: 2 }` means an object, as in Node's REPL, though the language sees a block. */
function asExpression(source: string): string {
  const bracketed = `(${source}\n)`;
  const looksLikeObject = OBJECT_START.test(source) && source.trimEnd().endsWith("}");
  return looksLikeObject && completeness(bracketed).status === "complete" ? bracketed : source;
}

const cellName = (id: number | string) => `${HIDDEN}${id}.ts`;

/** Jupyter counts a cursor's position in code points. */
const toOffset = (code: string, cursor: number) => [...code].slice(0, cursor).join("").length;
const toCursor = (code: string, offset: number) => [...code.slice(0, offset)].length;

export class CellChecker {
  private readonly program: CellProgram;
  private readonly folder: string;
  private readonly typeCheck: boolean;
  private readonly running = new Map<number, Draft>();
  /** The text of each imported file when its warnings were last shown. */
  private readonly warned = new Map<string, string>();
  private kept: KeptBinding[] = [];
  private augmenting: string[] = [];
  private cells = 0;

  constructor({ typeCheck = true, ...surroundings }: Surroundings & { typeCheck?: boolean }) {
    this.folder = surroundings.folder.replace(/(?<=.)\/$/, "");
    this.program = new CellProgram({ ...surroundings, folder: this.folder });
    this.typeCheck = typeCheck;
  }

  /** Without `typeCheck`, only the syntax is checked; later cells still know the types of what this one declares. */
  compile(source: string, { typeCheck = this.typeCheck } = {}): Compilation {
    const moduleName = MODULE_TAG.exec(source)?.[1];
    if (moduleName) this.program.write(this.inFolder(`${moduleName}.ts`), source);
    return this.compileCell(moduleName ? "" : asExpression(source), typeCheck);
  }

  /** After a run: later cells may use the cell's types, and those of its values that were `defined`. */
  keep(id: number, defined: string[]): void {
    const draft = this.running.get(id);
    if (!draft) return;
    this.running.delete(id);
    const made = draft.declared.filter(({ name, exists }) => !exists || defined.includes(name));
    this.kept = [...survivors(this.kept, made), ...made.map((binding) => ({ ...binding, cell: `./${cellName(id)}` }))];
    if (draft.augments) this.augmenting.push(draft.path);
  }

  /** Forgets every cell, as a new runner has. */
  reset(): void {
    this.kept = [];
    this.augmenting = [];
    this.running.clear();
  }

  complete(code: string, cursor: number) {
    const { header, ...at } = this.cursorAt(code, cursor);
    const { matches, start, end } = completionsAt(at, header + code);
    const [cursor_start, cursor_end] = [start, end].map((offset) => toCursor(code, offset - header.length));
    return { status: "ok" as const, matches, cursor_start, cursor_end, metadata: {} };
  }

  inspect(code: string, cursor: number) {
    this.program.readDocs();
    const text = descriptionAt(this.cursorAt(code, cursor));
    const data: Record<string, string> = text ? { "text/plain": text } : {};
    return { status: "ok" as const, found: text !== "", data, metadata: {} };
  }

  isComplete(code: string): Completeness {
    return completeness(code);
  }

  private compileCell(source: string, typeCheck: boolean): Compilation {
    const id = ++this.cells;
    const draft = this.draft(cellName(id), source);
    const { path, inherited, declared } = draft;
    const warnings: Objection[] = [];
    if (typeCheck) {
      const verdict = this.judge(path, draft.header.length);
      if (verdict.errors.length > 0) return { failure: compileFailure(verdict.errors) };
      warnings.push(...verdict.warnings);
      this.eraseTypeImports(draft);
    }
    const { module, errors } = transpile(this.program, path, source, { header: valueHeader(inherited, declared) });
    const modules = this.importedModules(module, errors);
    for (const { path, source } of typeCheck && errors.length === 0 ? modules : []) {
      const verdict = this.judge(path, 0, this.nameOf(path));
      errors.push(...verdict.errors);
      if (this.warned.get(path) !== source) warnings.push(...verdict.warnings);
      this.warned.set(path, source);
    }
    if (errors.length > 0) return { failure: compileFailure(errors) };
    this.running.set(id, draft);
    const doubtful = typeCheck ? [] : declared.flatMap(({ from }) => from ?? []);
    return { cell: { ...module, id, modules, doubtful }, warning: warningText(warnings) };
  }

  private draft(name: string, source: string, { inheritAll = false } = {}): Draft {
    const parsed = ts.createSourceFile(name, source, ts.ScriptTarget.Latest, true);
    const declared = bindingsOf(parsed);
    const mentioned = mentionedNames(parsed);
    const inherited = survivors(this.kept, declared).filter(({ name }) => inheritAll || mentioned.has(name));
    const directives = source.slice(0, parsed.getStart()).match(DIRECTIVE) ?? [];
    const header = [...directives, typeHeader(inherited, declared), ""].join("\n");
    const path = this.inFolder(name);
    this.program.write(path, header + source);
    this.program.focus([...this.augmenting, path]);
    return { path, header, inherited, declared, augments: parsed.statements.some(isAugmentation) };
  }

  private judge(path: string, headerLength: number, name?: string) {
    if (!this.program.strict.getProgram()?.getSourceFile(path)) return { errors: [], warnings: [] };
    const { errors, warnings } = judge(this.program, path);
    return { errors: locate(errors, headerLength, name), warnings: locate(warnings, headerLength, name) };
  }

  /** `import { Data } from "plotly.js-dist"` names only a type, so it must load nothing. */
  private eraseTypeImports({ path, declared }: Draft): void {
    const imports = declared.filter(({ from, exists }) => from && exists);
    const program = this.program.strict.getProgram();
    const [types, file] = [program?.getTypeChecker(), program?.getSourceFile(path)];
    if (!types || !file || imports.length === 0) return;
    for (const alias of types.getSymbolsInScope(file, ts.SymbolFlags.Alias)) {
      const binding = imports.find(({ name }) => name === alias.name);
      if (binding) binding.exists = (types.getAliasedSymbol(alias).flags & ts.SymbolFlags.Value) !== 0;
    }
  }

  /** Adds what is wrong with their syntax to `errors`. */
  private importedModules(cell: CompiledModule, errors: Objection[]): CompiledModule[] {
    const paths = new Set(Object.values(cell.links));
    const modules: CompiledModule[] = [];
    for (const path of paths) {
      const compiled = transpile(this.program, path, this.program.read(path) ?? "", { name: this.nameOf(path) });
      modules.push(compiled.module);
      errors.push(...compiled.errors);
      for (const linked of Object.values(compiled.module.links)) paths.add(linked);
    }
    return modules;
  }

  private cursorAt(code: string, cursor: number) {
    const { path, header } = this.draft(cellName("typing"), code, { inheritAll: true });
    return { service: this.program.strict, path, header, position: header.length + toOffset(code, cursor) };
  }

  private inFolder(name: string): string {
    return `${this.folder.replace(/\/$/, "")}/${name}`;
  }

  private nameOf(path: string): string {
    return path.slice(path.lastIndexOf("/") + 1);
  }
}
