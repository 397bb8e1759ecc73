import { createRequire } from "node:module";
import { join } from "node:path";
import type { BuildOptions } from "esbuild";
import { PACKAGE_ROOT } from "../package-root.js";

/** Loaded on first use, because it is an optional peer. */
export const esbuild = (): typeof import("esbuild") => createRequire(import.meta.url)("esbuild");

/** A compiled module of this package, by its path from dist/. */
export const compiled = (path: string): string => join(PACKAGE_ROOT, "dist", path);

export const FOR_BROWSERS = {
  absWorkingDir: PACKAGE_ROOT,
  bundle: true,
  minify: true,
  platform: "browser",
  target: "es2022",
  logLevel: "silent",
} satisfies BuildOptions;

/** A module and all that it imports as one classic script, which a page opened from a file may load too. */
export function bundleScript(entry: string, options: BuildOptions = {}): string {
  return esbuild().buildSync({ ...FOR_BROWSERS, format: "iife", ...options, entryPoints: [entry], write: false })
    .outputFiles[0].text;
}
