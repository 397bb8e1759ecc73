import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ensureJupyter, labArguments, type Jupyter } from "./jupyter.js";
import { PythonUnavailable } from "./python.js";

async function serve({ python, env }: Jupyter, project: string, extraArguments: string[]): Promise<number> {
  console.log("Starting JupyterLab. To stop it, press Ctrl-C twice.");
  const lab = spawn(python, [...labArguments(project), ...extraArguments], {
    cwd: project,
    env: { ...process.env, ...env },
    stdio: "inherit",
  });
  // The terminal sends Ctrl-C to JupyterLab as well, which asks before it quits.
  process.on("SIGINT", () => {});
  process.on("SIGTERM", () => lab.kill());
  const [status] = await once(lab, "exit");
  return status ?? 1;
}

function openInBrowser(file: string): void {
  const opener = { win32: "explorer", darwin: "open" }[process.platform as string] ?? "xdg-open";
  // If there is no browser, the address has been printed.
  spawn(opener, [file], { stdio: "ignore", detached: true })
    .on("error", () => {})
    .unref();
}

/**
 * Opens the notebooks/ of any project folder in JupyterLab, which it first sets up in the folder's .venv.
 * Without Python it runs them and opens the HTML edition instead.
 * @returns The exit status.
 */
export async function startWorkbook(project: string, extraArguments: string[] = []): Promise<number> {
  try {
    return await serve(ensureJupyter(join(project, ".venv")), project, extraArguments);
  } catch (error) {
    if (!(error instanceof PythonUnavailable)) throw error;
    console.log(`${error.message}\nRunning the notebooks with Node alone instead…`);
  }
  const { publish } = await import("../publish.js");
  const { index, failed } = await publish(project);
  console.log(`Read the HTML edition at ${pathToFileURL(index)}`);
  if (!extraArguments.includes("--no-browser")) openInBrowser(index);
  return failed.length > 0 ? 1 : 0;
}
