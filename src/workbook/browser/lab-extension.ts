/** Builds prebuilt extensions for JupyterLab and JupyterLite with esbuild alone. */
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { bundleScript } from "./bundle.js";

export interface LabExtension {
  /** A package name with no scope, such as `barrier-coverage-explorer`. */
  name: string;
  /** The module whose default export is the plugins, or for a `mimeExtension` the renderers. */
  entry: string;
  kind: "extension" | "mimeExtension";
}

/** An item of `federated_extensions` in the page's configuration. */
export type FederatedExtension = { name: string; load: string } & Partial<Record<LabExtension["kind"], string>>;

/** These must be the application's own copies, as its tokens and classes are compared by identity. */
const SHARED = ["@jupyterlab/", "@jupyterlite/", "@lumino/"];

/** A module federation container: the application hands `init` its shared modules, then asks `get` for ours. */
function container(name: string, commonJs: string): string {
  const required = [...commonJs.matchAll(/\brequire\("([^"]+)"\)/g)].map(([, module]) => module);
  const shared = [...new Set(required)].filter((module) => SHARED.some((scope) => module.startsWith(scope)));
  return `(window._JUPYTERLAB ??= {})[${JSON.stringify(name)}] = {
  init(scope) { this.scope = scope; },
  async get() {
    const modules = new Map(await Promise.all(${JSON.stringify(shared)}.map(async (name) => {
      const versions = Object.values(this.scope[name] ?? {});
      if (versions.length === 0) throw new Error("The application does not share " + name);
      return [name, (await (versions.find((version) => version.loaded) ?? versions[0]).get())()];
    })));
    const module = {};
    ((require) => {
${commonJs}
    })((name) => modules.get(name));
    return () => module.exports;
  },
};
`;
}

/**
 * Writes the extension to a folder of its name inside `folder`, unless that very build is there.
 * @param folder For JupyterLab, `share/jupyter/labextensions` in its environment.
 */
export function buildLabExtension({ name, entry, kind }: LabExtension, folder: string): FederatedExtension {
  const script = container(name, bundleScript(entry, { format: "cjs", external: SHARED.map((scope) => `${scope}*`) }));
  // JupyterLab tells browsers to keep an extension's scripts for good, so the name must change with the content.
  const load = `static/remoteEntry.${createHash("sha256").update(script).digest("hex").slice(0, 16)}.js`;
  const build = { load, [kind]: `./${kind}` };
  const home = join(folder, name);
  if (!existsSync(join(home, load))) {
    rmSync(home, { recursive: true, force: true });
    mkdirSync(join(home, "static"), { recursive: true });
    const manifest = { name, version: "1.0.0", jupyterlab: { [kind]: true, _build: build } };
    writeFileSync(join(home, "package.json"), JSON.stringify(manifest));
    writeFileSync(join(home, load), script);
  }
  return { name, ...build };
}
