import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../problem/input-error.js";
import { ensureEnvironment, PythonUnavailable } from "../lab/python.js";
import { cached, fingerprint } from "./cache.js";

/** Our drive overrides two of this version's private methods, so run the site's tests after changing it. */
export const JUPYTERLITE_VERSION = "0.8.7";

/** Takes JupyterLab's part of the archive in the Python package, without source maps or fonts for old browsers. */
const UNPACK = String.raw`
import pathlib, re, sys, sysconfig, tarfile
[archive] = pathlib.Path(sysconfig.get_path("purelib"), "jupyterlite_core").glob("jupyterlite-app-*.tgz")
wanted = re.compile(r"package/(build/(?!(consoles|edit|notebooks|repl|tree)/).*|lab/favicon\.ico)")
unwanted = re.compile(r"\.map$|/fa-.*\.(eot|svg|ttf)$|service-worker|\.\./")
with tarfile.open(archive) as tar:
    for member in tar:
        if member.isfile() and wanted.fullmatch(member.name) and not unwanted.search(member.name):
            file = pathlib.Path(sys.argv[1], member.name.removeprefix("package/"))
            file.parent.mkdir(parents=True, exist_ok=True)
            file.write_bytes(tar.extractfile(member).read())
`;

/** A folder with JupyterLite's prebuilt application. It is published on PyPI only, so the first call needs Python. */
export function jupyterLite(log: (line: string) => void): Promise<string> {
  return cached("jupyterlite", fingerprint(JUPYTERLITE_VERSION, UNPACK), (folder) => {
    log(`Fetching JupyterLite ${JUPYTERLITE_VERSION} (once; 16 MB)…`);
    const environment = join(folder, "python");
    try {
      const python = ensureEnvironment(
        environment,
        ["--no-deps", `jupyterlite-core==${JUPYTERLITE_VERSION}`],
        () => {},
      );
      execFileSync(python, ["-c", UNPACK, folder]);
    } catch (error) {
      if (!(error instanceof PythonUnavailable)) throw error;
      throw new InputError("python", `The site needs Python once, to fetch JupyterLite. ${error.message}`);
    }
    rmSync(environment, { recursive: true });
  });
}
