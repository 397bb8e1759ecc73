import { fileURLToPath } from "node:url";

/** This file is two folders down in src/, in dist/ and in the command's bundle alike. */
export const PACKAGE_ROOT = fileURLToPath(new URL("../..", import.meta.url));
