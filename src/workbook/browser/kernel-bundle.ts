/** Bundles the browser kernel's two workers, and the packages that cells import. */
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import type { Plugin } from "esbuild";
import { compiled, esbuild, FOR_BROWSERS } from "./bundle.js";
import { PACKAGE_ROOT } from "../package-root.js";
import { cached, fingerprint } from "./cache.js";
import { declarations, folderOfPackage, manifestIn, ownEntryPoints } from "./declarations.js";

const worker = (path: string) => compiled(`workbook/browser/workers/${path}.js`);

/** Supplies each module `site:NAME` from its text. */
function generated(modules: Record<string, string>, resolveDir = PACKAGE_ROOT): Plugin {
  const filter = new RegExp(`^site:(${Object.keys(modules).join("|")})$`);
  return {
    name: "generated",
    setup(build) {
      build.onResolve({ filter }, ({ path }) => ({ path, namespace: "site" }));
      build.onLoad({ filter, namespace: "site" }, ({ path }) => ({ contents: modules[path.slice(5)], resolveDir }));
    },
  };
}

const standIns: Plugin = {
  name: "stand-ins",
  setup(build) {
    const inDanfo = (filter: RegExp, standIn: { path: string; namespace?: string }) =>
      build.onResolve({ filter }, ({ importer }) => (/[\\/]danfojs-node[\\/]/.test(importer) ? standIn : undefined));
    build.onResolve({ filter: /\/node-host\.js$/ }, () => ({ path: worker("host") }));
    inDanfo(/^fs$/, { path: worker("danfo/files") });
    inDanfo(/\/tensorflowlib$/, { path: worker("danfo/tensorflow") });
    inDanfo(/^mathjs$/, { path: "site:lazy-statistics", namespace: "site" });
    inDanfo(/^(request|node-fetch|xlsx|stream|stream-json.*|plotly\.js-dist-min)$/, { path: worker("danfo/absent") });
  },
};

/** danfo's dependencies, as seen from its own folder. */
function danfoModules(): Plugin {
  const folder = folderOfPackage("danfojs-node");
  // Our `overrides` install the plain TensorFlow under the native one's name. Without them, the native one brings it.
  const { name } = createRequire(join(folder, "package.json"))("@tensorflow/tfjs-node/package.json");
  const tensorflow = name === "@tensorflow/tfjs" ? "@tensorflow/tfjs-node" : "@tensorflow/tfjs";
  // All that danfo uses of mathjs, which is also slow to start.
  const statistics = ["mean", "median", "mode", "std", "variance"];
  const lazy = (name: string) => `export const ${name} = (...args) => require("site:statistics").${name}(...args);`;
  const modules = {
    tensorflow: `export * from "${tensorflow}";`,
    statistics: `export { ${statistics} } from "mathjs";`,
    "lazy-statistics": statistics.map(lazy).join("\n"),
  };
  return generated(modules, folder);
}

function packageLoaders(): string {
  const own = ownEntryPoints().map((entry) => `"${entry.specifier}": () => import("${entry.default}")`);
  return `export default { ${own}, "danfojs-node": () => import("danfojs-node").then((module) => module.default) };`;
}

/** Every compiled file, and the versions of what is bundled with them. */
function sourcesKey(): string {
  const files = readdirSync(compiled(""), { recursive: true, encoding: "utf8" }).filter((path) =>
    /\.[jt]s$/.test(path),
  );
  const packages = ["typescript", "danfojs-node", "esbuild"].map((name) => manifestIn(folderOfPackage(name)).version);
  const manifest = readFileSync(join(PACKAGE_ROOT, "package.json"));
  return fingerprint(manifest, ...packages, ...files.sort().flatMap((path) => [path, readFileSync(compiled(path))]));
}

/** A folder of scripts, `checker-HASH.js` and `runner-HASH.js` among them. Each name changes with its content. */
export function kernelBundle(log: (line: string) => void): Promise<string> {
  return cached("kernel", sourcesKey(), async (outdir) => {
    log("Bundling the kernel…");
    const common = { ...FOR_BROWSERS, outdir, entryNames: "[name]-[hash]" };
    const types = `export default JSON.parse(${JSON.stringify(JSON.stringify(declarations()))});`;
    await Promise.all([
      esbuild().build({ ...common, entryPoints: [worker("checker")], plugins: [generated({ declarations: types })] }),
      esbuild().build({
        ...common,
        entryPoints: [worker("runner")],
        format: "esm",
        splitting: true,
        // A name could otherwise begin with a dot, and many hosts hide such files.
        chunkNames: "part-[hash]",
        // Printed values show the names of their classes and functions.
        keepNames: true,
        plugins: [standIns, danfoModules(), generated({ packages: packageLoaders() })],
      }),
    ]);
  });
}
