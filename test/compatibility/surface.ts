import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";

/** A name, with each field or method of a type or class, and each parameter of a function. */
function namesOf(checker, exported) {
  const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
  const isType = symbol.flags & ts.SymbolFlags.Type;
  const type = isType ? checker.getDeclaredTypeOfSymbol(symbol) : checker.getTypeOfSymbol(symbol);
  const isOurs = (member) =>
    member.declarations?.some(
      (declaration) =>
        !declaration.getSourceFile().fileName.includes("node_modules") &&
        !(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Private),
    );
  const members = type.getProperties().filter(isOurs);
  const parameters = type.getCallSignatures().flatMap((signature) => signature.parameters.map((_, k) => `(${k + 1})`));
  return ["", ...members.map(({ name }) => `.${name}`), ...parameters].map((part) => exported.name + part);
}

/** What programs can call in a built copy of the package, as names under each subpath and subcommand. */
export function surfaceOf(root, commands) {
  const { exports, bin } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const entries = Object.entries(exports).filter(([, entry]) => entry.types);
  const options = { module: ts.ModuleKind.NodeNext, types: [], lib: ["lib.es2023.d.ts"], strict: true };
  const program = ts.createProgram(
    entries.map(([, { types }]) => join(root, types)),
    options,
  );
  const checker = program.getTypeChecker();
  const surface = {};
  for (const [subpath, { types }] of entries) {
    const module = checker.getSymbolAtLocation(program.getSourceFile(join(root, types)));
    surface[subpath] = checker.getExportsOfModule(module).flatMap((symbol) => namesOf(checker, symbol));
  }
  for (const command of commands) {
    const help = execFileSync(process.execPath, [join(root, bin["barrier-coverage"]), command, "--help"], {
      encoding: "utf8",
    });
    surface[command] = help.match(/(?<=^ +)--[a-z-]+/gm);
  }
  return surface;
}
