/** Names across cells. Each cell is a module that exports all it declares, and imports what it mentions of the rest. */
import ts from "#typescript";

/** Marks the names under which cells export, which the reader never sees. */
export const HIDDEN = "$cell$";

export interface Binding {
  name: string;
  /** A `declaration` is both a value and a type, as a class or an import may be. */
  kind: "const" | "let" | "function" | "type" | "declaration";
  /** False for what the compiler erases. */
  exists: boolean;
  /** For an import, its specifier. */
  from?: string;
  /** A variable's doc comment, on one line. */
  doc?: string;
  /** For a constant: a copy of it must state its type, or would no longer be a unique symbol or an assertion. */
  stated?: boolean;
}

const overlap = (a: Binding, b: Binding) =>
  a.name === b.name &&
  (a.kind === "declaration" || b.kind === "declaration" || (a.kind === "type") === (b.kind === "type"));

function boundNames(name: ts.BindingName): string[] {
  if (ts.isIdentifier(name)) return [name.text];
  return [...name.elements].filter(ts.isBindingElement).flatMap((element) => boundNames(element.name));
}

/** A `var` belongs to the cell even when it stands in a block or a loop. */
function nestedVars(node: ts.Node): string[] {
  if (ts.isFunctionLike(node) || ts.isExpression(node) || ts.isClassLike(node) || ts.isModuleDeclaration(node))
    return [];
  if (ts.isVariableDeclarationList(node)) {
    return node.flags & ts.NodeFlags.BlockScoped ? [] : node.declarations.flatMap(({ name }) => boundNames(name));
  }
  const names: string[] = [];
  node.forEachChild((child) => void names.push(...nestedVars(child)));
  return names;
}

function importBindings({ importClause: clause, moduleSpecifier }: ts.ImportDeclaration): Binding[] {
  if (!clause || !ts.isStringLiteral(moduleSpecifier)) return [];
  const { namedBindings: named } = clause;
  const parts = [clause, ...(named && ts.isNamedImports(named) ? named.elements : named ? [named] : [])];
  return parts.map((part) => ({
    name: part.name?.text ?? "",
    kind: "declaration",
    exists: !ts.isTypeOnlyImportDeclaration(part),
    from: moduleSpecifier.text,
  }));
}

function holdsOnlyTypes(node: ts.Node): boolean {
  if (ts.isModuleDeclaration(node)) return !node.body || holdsOnlyTypes(node.body);
  if (ts.isModuleBlock(node)) return node.statements.every(holdsOnlyTypes);
  return ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node);
}

const makesSymbol = ({ initializer }: ts.VariableDeclaration) =>
  initializer !== undefined &&
  ts.isCallExpression(initializer) &&
  /^Symbol(\.for)?$/.test(initializer.expression.getText());

function statementBindings(statement: ts.Statement): Binding[] {
  if (ts.isImportDeclaration(statement)) return importBindings(statement);
  const modifiers = ts.canHaveModifiers(statement) ? ts.getModifiers(statement) : undefined;
  const exists = !modifiers?.some(({ kind }) => kind === ts.SyntaxKind.DeclareKeyword);
  if (ts.isVariableStatement(statement)) {
    const { flags, declarations } = statement.declarationList;
    const kind = flags & ts.NodeFlags.Const ? "const" : "let";
    const doc = statement
      .getChildren()
      .findLast(ts.isJSDoc)
      ?.getText()
      .replace(/\s*[\r\n\u2028\u2029](\s*\*(?!\/))?/g, " ");
    return declarations.flatMap((declaration) => {
      const stated = kind === "const" && (declaration.type !== undefined || makesSymbol(declaration));
      return boundNames(declaration.name).map((name): Binding => ({ name, kind, exists, doc, stated }));
    });
  }
  const name = (statement as ts.DeclarationStatement).name?.text ?? "";
  if (ts.isFunctionDeclaration(statement)) return [{ name, kind: "function", exists }];
  if (ts.isInterfaceDeclaration(statement) || ts.isTypeAliasDeclaration(statement)) {
    return [{ name, kind: "type", exists: false }];
  }
  if (ts.isModuleDeclaration(statement) && isAugmentation(statement)) return [];
  if (name) return [{ name, kind: "declaration", exists: exists && !holdsOnlyTypes(statement) }];
  return nestedVars(statement).map((name) => ({ name, kind: "let", exists }));
}

/** Whether it is `declare global` or `declare module "…"`, which holds in later cells without being named. */
export function isAugmentation(statement: ts.Statement): boolean {
  if (!ts.isModuleDeclaration(statement)) return false;
  return ts.isStringLiteral(statement.name) || (statement.flags & ts.NodeFlags.GlobalAugmentation) !== 0;
}

export function bindingsOf(cell: ts.SourceFile): Binding[] {
  const all = cell.statements.flatMap(statementBindings).filter(({ name }) => name !== "");
  return all.filter(
    (binding, at) => all.findIndex((other) => overlap(other, binding) && other.kind === binding.kind) === at,
  );
}

export function mentionedNames(cell: ts.SourceFile): Set<string> {
  const names = new Set<string>();
  (function visit(node: ts.Node): void {
    if (ts.isIdentifier(node)) names.add(node.text);
    node.forEachChild(visit);
  })(cell);
  return names;
}

export interface KeptBinding extends Binding {
  /** The specifier of the cell that declared it. */
  cell: string;
}

/** The bindings of `kept` that still stand once `declared` have been declared. */
export function survivors(kept: KeptBinding[], declared: Binding[]): KeptBinding[] {
  return kept.filter((old) => !declared.some((binding) => overlap(old, binding)));
}

/** One line of TypeScript that gives a cell the types of `inherited`, and exports what it has `declared`. */
export function typeHeader(inherited: KeptBinding[], declared: Binding[]): string {
  const imports = inherited.map(({ name, kind, cell, doc = "", stated }) => {
    const isShared = [...inherited, ...declared].some((other) => other.name === name && other.kind === "type");
    // An import cannot be assigned, and loses its narrowing inside a callback; a variable does neither.
    const keyword = kind === "let" || kind === "const" ? kind : kind === "function" && isShared ? "const" : undefined;
    if (!keyword) return `import { ${HIDDEN}${name} as ${name} } from "${cell}";`;
    const type = stated ? `: typeof ${HIDDEN}${name}` : "";
    return `import { ${HIDDEN}${name} } from "${cell}"; ${keyword} ${doc} ${name}${type} = ${HIDDEN}${name};`;
  });
  const exports = [...new Set(declared.map(({ name }) => `${name} as ${HIDDEN}${name}`))];
  return `${imports.join(" ")} export { ${exports.join(", ")} };`;
}
