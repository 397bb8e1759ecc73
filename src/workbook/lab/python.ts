import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** The Python package of Plotly is here only for the JupyterLab extension that it carries. */
export const LAB_REQUIREMENTS = ["jupyterlab==4.6.7", "plotly==7.1.0"];

/** Packages are installed uncompiled, which is quicker. So Python must keep what it compiles, or every start is slow. */
export const KEEP_BYTECODE = { PYTHONDONTWRITEBYTECODE: "" };

/** Python is missing, or could not set itself up. The message says what to do. */
export class PythonUnavailable extends Error {
  override readonly name = "PythonUnavailable";
}

const WINDOWS = process.platform === "win32";

const KEPT_LINES = 8;

/** Runs a command quietly. If it fails, gives the last of what it said. */
function complaintOf([command, ...args]: string[]): string | undefined {
  const { status, stdout, stderr, error } = spawnSync(command, args, { encoding: "utf8", maxBuffer: Infinity });
  if (status === 0) return undefined;
  return (stderr || stdout || String(error ?? "")).trim().split("\n").slice(-KEPT_LINES).join("\n");
}

function runOrExplain(command: string[], advice: string): void {
  const complaint = complaintOf(command);
  if (complaint !== undefined) throw new PythonUnavailable(`${complaint}\n${advice}`.trim());
}

/** The command of a Python that JupyterLab can use. `PYTHON` in the environment overrides the search. */
export function findPython(): string[] | undefined {
  const versioned = [14, 13, 12, 11, 10].map((minor) => [`python3.${minor}`]);
  const usual = WINDOWS ? [["py", "-3"], ["python"], ["python3"]] : [["python3"], ["python"], ...versioned];
  const isRecent = (command: string[]) =>
    complaintOf([...command, "-c", "import sys; sys.exit(sys.version_info < (3, 10))"]) === undefined;
  return (process.env.PYTHON ? [[process.env.PYTHON]] : usual).find(isRecent);
}

/**
 * Makes `folder` a virtual environment that holds `requirements`, unless it already is, and returns its interpreter.
 * @throws PythonUnavailable
 */
export function ensureEnvironment(folder: string, requirements: string[], log = console.log): string {
  const python = WINDOWS ? join(folder, "Scripts", "python.exe") : join(folder, "bin", "python");
  // Written last, so that a set-up that was interrupted is done again; pip's cache keeps what it had fetched.
  const stamp = join(folder, "installed.txt");
  const wanted = requirements.join("\n");
  if (existsSync(python) && existsSync(stamp) && readFileSync(stamp, "utf8") === wanted) return python;

  const base = findPython();
  if (!base) {
    const where = process.env.PYTHON ? ` at PYTHON=${process.env.PYTHON}` : "";
    throw new PythonUnavailable(
      `Python 3.10 or later was not found${where}. Install it from python.org for JupyterLab.`,
    );
  }
  log(`Creating a Python environment in ${folder}…`);
  runOrExplain(
    [...base, "-m", "venv", "--clear", folder],
    "Python could not create an environment. On Debian or Ubuntu, install python3-venv.",
  );
  const packages = requirements.filter((word) => !word.startsWith("-")).join(", ");
  log(`Installing ${packages} (once; a minute or two)…`);
  const pip = [
    python,
    "-m",
    "pip",
    "install",
    "--disable-pip-version-check",
    "--no-compile",
    "--no-input",
    "--no-color",
  ];
  runOrExplain(
    [...pip, ...requirements],
    `pip could not install ${packages}. Check the network connection, then try again.`,
  );
  writeFileSync(stamp, wanted);
  return python;
}
