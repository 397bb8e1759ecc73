import { existsSync, readFileSync } from "node:fs";
import { builtinModules } from "node:module";
import { dirname, relative, resolve } from "node:path";
import js from "@eslint/js";
import globals from "globals";
import ts from "typescript";
import typescript from "typescript-eslint";

/** A folder of src/ imports only from folders after it. The files directly in src/ come before paper/. */
const LAYERS = [
  "cli",
  "classroom",
  "workbook",
  "explorer",
  "figures",
  "io",
  "",
  "paper",
  "solver",
  "verify",
  "problem",
];

/** Everything else in src/ must run in a browser. */
const RUNS_ON_NODE = [
  "src/{cli,bootstrap}/**",
  "src/classroom/{commands,grading,handout}/**",
  "src/classroom/folders.ts",
  "src/workbook/{commands,edition,kernel,lab,notebook,project}/**",
  "src/workbook/{package-root,publish}.ts",
  "src/workbook/browser/*.ts",
  "src/io/node-host.ts",
];

const SOURCE = resolve(import.meta.dirname, "src");

function layerOf(file) {
  const [first, ...rest] = relative(SOURCE, file).split(/[\\/]/);
  return LAYERS.indexOf(rest.length > 0 ? first : "");
}

/** The project's files that a text imports, types and `import()` included. */
function importsOf(file, text = readFileSync(file, "utf8")) {
  return ts
    .preProcessFile(text, true)
    .importedFiles.filter(({ fileName }) => fileName.startsWith("."))
    .map(({ fileName, pos }) => ({ target: resolve(dirname(file), fileName.replace(/\.js$/, ".ts")), pos }))
    .filter(({ target }) => existsSync(target));
}

const targets = new Map();

/** The files on a path of imports from one file to another, if there is one. */
function pathBetween(from, to, seen = new Set()) {
  if (from === to) return [to];
  if (seen.has(from)) return undefined;
  seen.add(from);
  if (!targets.has(from)) targets.set(from, importsOf(from));
  for (const { target } of targets.get(from)) {
    const path = pathBetween(target, to, seen);
    if (path) return [from, ...path];
  }
  return undefined;
}

/** A rule from a function that names the fault of one import, if it has one. */
const importRule = (faultOf) => ({
  create: ({ filename, sourceCode, report }) => ({
    Program() {
      for (const { target, pos } of importsOf(filename, sourceCode.text)) {
        const message = faultOf(filename, target);
        if (message) report({ loc: sourceCode.getLocFromIndex(pos), message });
      }
    },
  }),
});

const layout = {
  rules: {
    layers: importRule((file, target) => {
      const [own, other] = [file, target].map(layerOf);
      return other >= 0 && other < own && `src/${LAYERS[own]} sits below src/${LAYERS[other]}.`;
    }),
    "no-circles": importRule((file, target) => {
      const path = pathBetween(target, file);
      return path && `Imports go in a circle: ${[file, ...path].map((each) => relative(SOURCE, each)).join(" → ")}.`;
    }),
  },
};

const NOT_IN_BROWSERS = "This file must run in a browser.";

export default typescript.config(
  { ignores: ["dist", "build", ".venv"] },
  js.configs.recommended,
  typescript.configs.strict,
  { languageOptions: { globals: globals.node } },
  { files: ["src/**"], plugins: { layout }, rules: { "layout/layers": "error", "layout/no-circles": "error" } },
  {
    files: ["src/**"],
    ignores: RUNS_ON_NODE,
    rules: {
      "no-restricted-imports": [
        "error",
        { paths: builtinModules, patterns: [{ regex: "^node:", message: NOT_IN_BROWSERS }] },
      ],
      "no-restricted-syntax": [
        "error",
        { selector: "ImportExpression[source.value=/^node:/]", message: NOT_IN_BROWSERS },
      ],
      "no-restricted-globals": ["error", "process", "Buffer", "__dirname", "setImmediate"],
    },
  },
);
