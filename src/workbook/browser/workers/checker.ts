/** The worker that checks and compiles cells. It outlives Stop, which ends only the runner. */
import declarations from "site:declarations";
import { CellChecker } from "../../cells/checker.js";
import { link } from "../link.js";
import { WORKBOOK_ROOT } from "./protocol.js";

let modules: Record<string, string> = {};
const readFile = (path: string): string | undefined =>
  path.startsWith(`${WORKBOOK_ROOT}/`) ? modules[path.slice(WORKBOOK_ROOT.length + 1)] : declarations[path];

const createChecker = (folder: string) =>
  new CellChecker({
    files: { readFile, fileExists: (path) => readFile(path) !== undefined },
    folder: [WORKBOOK_ROOT, folder].filter(Boolean).join("/"),
    libraryFolder: "/lib",
    ambient: ["/globals.d.ts"],
  });

// The worker is named for the folder in which it expects to work.
let [checker, home] = [createChecker(self.name), self.name];
// Reads the types that most notebooks begin with, while JupyterLab is still starting.
checker.compile(`import "barrier-coverage"; import "barrier-coverage/figures"; import "barrier-coverage/workbook";`);
checker.reset();

const api = {
  /** Call first. */
  enter(folder: string): void {
    if (folder !== home) [checker, home] = [createChecker(folder), folder];
  },
  /** The reader's own files that a cell may import, by their paths. */
  setModules: (files: Record<string, string>) => void (modules = files),
  compile: (source: string) => checker.compile(source),
  keep: (...cell: Parameters<CellChecker["keep"]>) => checker.keep(...cell),
  reset: () => checker.reset(),
  complete: (code: string, cursor: number) => checker.complete(code, cursor),
  inspect: (code: string, cursor: number) => checker.inspect(code, cursor),
  isComplete: (code: string) => checker.isComplete(code),
};
export type CheckerApi = typeof api;

link(self, api);
