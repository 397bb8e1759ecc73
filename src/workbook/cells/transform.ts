/** The changes that make compiled code talk to the runner. */
import ts from "#typescript";
import { HOOKS, type ModuleHooks } from "./compiled.js";

type Transformer = ts.TransformerFactory<ts.SourceFile>;

const { factory } = ts;
const EPOCH = "$epoch";

const hook = (name: keyof ModuleHooks) => factory.createPropertyAccessExpression(factory.createIdentifier(HOOKS), name);
const callHook = (name: keyof ModuleHooks, ...args: ts.Expression[]) =>
  factory.createCallExpression(hook(name), undefined, args);

/** Hands the cell's last statement to the runner, if it is an expression. The header's own is not the cell's. */
export const captureResult =
  (headerLength: number): Transformer =>
  () =>
  (file) => {
    const last = file.statements.findLast((statement) => !ts.isEmptyStatement(statement));
    if (!last || !ts.isExpressionStatement(last) || last.end <= headerLength) return file;
    const captured = factory.updateExpressionStatement(last, callHook("result", last.expression));
    return factory.updateSourceFile(
      file,
      file.statements.map((statement) => (statement === last ? captured : statement)),
    );
  };

/** Imports come first, as in any module; `import()` and `import.meta` go to the runner. */
export const linkImports: Transformer = (context) => (file) => {
  function visit(node: ts.Node): ts.Node {
    if (ts.isMetaProperty(node) && node.keywordToken === ts.SyntaxKind.ImportKeyword) return hook("meta");
    const visited = ts.visitEachChild(node, visit, context);
    const isDynamic = ts.isCallExpression(visited) && visited.expression.kind === ts.SyntaxKind.ImportKeyword;
    return isDynamic ? ts.setTextRange(callHook("import", ...visited.arguments), node) : visited;
  }
  const { statements } = ts.visitEachChild(file, visit, context);
  const others = statements.filter((statement) => !ts.isImportDeclaration(statement));
  return factory.updateSourceFile(file, [...statements.filter(ts.isImportDeclaration), ...others]);
};

/** After the compiler has turned imports into calls of `require`: notes them, and points them at what was loaded. */
export const collectImports =
  (specifiers: Set<string>): Transformer =>
  (context) =>
  (file) => {
    function visit(node: ts.Node): ts.Node {
      if (ts.isFunctionLike(node)) return node;
      if (ts.isCallExpression(node) && ts.isIdentifier(node.expression) && node.expression.pos < 0) {
        const [specifier] = node.arguments;
        if (node.expression.text === "require" && ts.isStringLiteral(specifier)) {
          specifiers.add(specifier.text);
          return callHook("imported", specifier);
        }
      }
      return ts.visitEachChild(node, visit, context);
    }
    return ts.visitEachChild(file, visit, context);
  };

/** The compiler's mark on `exports` would fail in a cell that declares that name, or `Object`. The runner sets its own. */
export const dropModuleMark: Transformer = () => (file) => {
  const isMark = (statement: ts.Statement) =>
    ts.isExpressionStatement(statement) &&
    ts.isCallExpression(statement.expression) &&
    statement.expression.arguments.some(
      (part) => part.pos < 0 && ts.isStringLiteral(part) && part.text === "__esModule",
    );
  return factory.updateSourceFile(
    file,
    file.statements.filter((statement) => !isMark(statement)),
  );
};

function noteEpoch(): ts.Statement {
  const declaration = factory.createVariableDeclaration(EPOCH, undefined, undefined, callHook("epoch"));
  return factory.createVariableStatement(
    undefined,
    factory.createVariableDeclarationList([declaration], ts.NodeFlags.Const),
  );
}

const resume = (...value: ts.Expression[]) => callHook("resume", factory.createIdentifier(EPOCH), ...value);

function startingWith(first: ts.Statement, body: ts.Statement): ts.Block {
  return ts.isBlock(body) ? factory.updateBlock(body, [first, ...body.statements]) : factory.createBlock([first, body]);
}

/**
 * Code that was waiting when an interrupt came throws as soon as it wakes, and no `catch` of its own can hold that.
 * Nothing else can stop a loop that spends its time in an `await`.
 */
export const stopOnInterrupt: Transformer = (context) => (file) => {
  const check = () => factory.createExpressionStatement(resume());

  function visitFunction(node: ts.Node): ts.Node {
    const { body, modifiers } = node as ts.FunctionLikeDeclaration & { modifiers?: readonly ts.ModifierLike[] };
    if (!modifiers?.some(({ kind }) => kind === ts.SyntaxKind.AsyncKeyword))
      return ts.visitEachChild(node, visitSync, context);
    const visitPart = (part: ts.Node) => {
      if (part !== body) return visitSync(part);
      const visited = visitAsync(part) as ts.ConciseBody;
      return startingWith(noteEpoch(), ts.isBlock(visited) ? visited : factory.createReturnStatement(visited));
    };
    return ts.visitEachChild(node, visitPart, context);
  }

  function visitSync(node: ts.Node): ts.Node {
    return ts.isFunctionLike(node) ? visitFunction(node) : ts.visitEachChild(node, visitSync, context);
  }

  function visitAsync(original: ts.Node): ts.Node {
    if (ts.isFunctionLike(original)) return visitFunction(original);
    const node = ts.visitEachChild(original, visitAsync, context);
    if (ts.isAwaitExpression(node)) return resume(node);
    if (ts.isCatchClause(node))
      return factory.updateCatchClause(node, node.variableDeclaration, startingWith(check(), node.block));
    if (!ts.isForOfStatement(node) || !node.awaitModifier) return node;
    const body = startingWith(check(), node.statement);
    return factory.updateForOfStatement(node, node.awaitModifier, node.initializer, node.expression, body);
  }

  return factory.updateSourceFile(file, [noteEpoch(), ...ts.visitEachChild(file, visitAsync, context).statements]);
};
