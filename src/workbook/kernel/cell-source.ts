import type * as TypeScript from "@tslab/typescript-for-tslab";

export interface CellAnalysis {
  /**
   * The same program with `{ x }` written `{ x: x }`, and the pattern `{ x: y }` written `{ "x": y }`.
   * tslab compiles the short forms wrongly when `x` comes from an earlier cell.
   */
  spelledOut: string;
  /** The names that the cell declares with a top-level `let` or `var`. */
  variables: string[];
}

export function analyseCell(ts: typeof TypeScript, source: string): CellAnalysis {
  const file = ts.createSourceFile("cell.ts", source, ts.ScriptTarget.Latest, true);

  let spelledOut = "";
  let copied = 0;
  function replace(node: TypeScript.Identifier, text: string): void {
    spelledOut += source.slice(copied, node.getStart()) + text;
    copied = node.end;
  }
  function visit(node: TypeScript.Node): void {
    if (ts.isShorthandPropertyAssignment(node)) replace(node.name, `${node.name.text}: ${node.name.text}`);
    if (ts.isBindingElement(node) && node.propertyName && ts.isIdentifier(node.propertyName)) {
      replace(node.propertyName, `"${node.propertyName.text}"`);
    }
    ts.forEachChild(node, visit);
  }
  visit(file);

  function boundNames(name: TypeScript.BindingName): string[] {
    if (ts.isIdentifier(name)) return [name.text];
    return [...name.elements].filter(ts.isBindingElement).flatMap((element) => boundNames(element.name));
  }
  const variables = file.statements
    .filter(ts.isVariableStatement)
    .filter(({ modifiers, declarationList }) => !modifiers && !(declarationList.flags & ts.NodeFlags.Const))
    .flatMap(({ declarationList }) => declarationList.declarations.flatMap(({ name }) => boundNames(name)));

  return { spelledOut: spelledOut + source.slice(copied), variables };
}
